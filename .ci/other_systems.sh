# The checks of .ci/portability for systems other than Linux with glibc.
# shellcheck shell=bash disable=SC2154

cross_build() {  # cross_build PLATFORM: the wheel and that platform's Python, in a folder of that name
    needs micromamba
    if [ ! -d crosser ]; then
        install crosser python --upgrade pip
        crosser/bin/pip install -q --group "$root/pyproject.toml:cross"
        zig=$(echo "$work"/crosser/lib/*/site-packages/ziglang/zig)
        copy_source cross-source
    fi
    (cd cross-source && ../crosser/bin/python -m building.cross "$1" --wheel-dir "../$1" \
        --python "../$1/python")
}

windows() {
    needs wine wine wine64
    cross_build win_amd64
    home=$work/win_amd64/python site=$work/win_amd64/python/Lib/site-packages
    cp -r "$home"/lib/python*/site-packages/* "$site"  # where conda puts pure Python on Linux
    pip download -q --only-binary :all: --platform win_amd64 --dest win_amd64 \
        colorama gmpy2 mpmath numpy pytest pytest-xdist scipy
    # wine needs pipes for its input and output, and Microsoft's own C runtime.
    cat > in-wine <<EOF
#!/usr/bin/env bash
set -o pipefail
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEPATH="$home;$site/kepler_ext/lib" PYTHONUTF8=1
export WINEDLLOVERRIDES="ucrtbase,msvcp140,vcruntime140,vcruntime140_1=n,b;mscoree=;mshtml=;winedbg.exe=d"
: | wine "\$@" 2>&1 | cat
EOF
    chmod +x in-wine
    exe=("$work/in-wine" "$home/python.exe")
    "${exe[@]}" -m pip install -q --no-index --no-warn-script-location win_amd64/*.whl
    ./in-wine "$home/Scripts/kepler-ext.exe" --mu 398600 --periapsis-speed 10 --at 6h \
        | grep '86976.6 *144.754'
    same_bits python "${exe[@]}"
    for library in "$site/kepler_ext/lib/kepler_ext.lib" "-DKX_STATIC $site/kepler_ext/lib/libkepler_ext.a"; do
        # shellcheck disable=SC2086
        "$zig" cc -target x86_64-windows-gnu -O2 -ffp-contract=off -I"$site/kepler_ext/include" \
            "$root/docs/examples/outer_planets.c" $library -o planets.exe
        ./in-wine planets.exe 1000 40 | awk '$2 ^ 2 < 1e-12 { n++ } END { exit n != 1000 }'
    done
    tests "${exe[@]}"
}

macos() {
    needs llvm-objdump llvm
    for kind in arm64:aarch64:baseline x86_64:x86_64:avx2; do
        IFS=: read -r name processor level <<< "$kind"
        cross_build "macos_$name"
        python -m zipfile -e "macos_$name"/*"macosx_11_0_$name.whl" "macos_$name/unpacked"
        package=macos_$name/unpacked/kepler_ext
        llvm-objdump --macho --dylib-id "$package/lib/libkepler_ext.dylib" > said
        grep -x @rpath/libkepler_ext.dylib said
        llvm-objdump --macho --syms "$package/lib/libkepler_ext.dylib" > said
        if grep 'UND.*_Py' said; then exit 1; fi
        llvm-objdump --macho --rpaths --dylibs-used "$package"/_kernels/registry.*-darwin.so > said
        grep -x @loader_path/../lib said
        grep @rpath/libkepler_ext.dylib said
        if grep "[[:space:]]$work" said; then exit 1; fi
        headers=$(echo "$work/macos_$name"/python/include/python*)
        (cd cross-source && python .ci/vectorised.py \
            "$zig cc -target $processor-macos.11.0 -I$headers" "$level")
    done
}

universal() {  # with the flags of python.org's Python for macOS, and zig's copy of the system's headers
    needs /usr/lib/llvm-19/bin/clang clang-19
    needs /usr/lib/llvm-19/bin/ld64.lld lld-19
    needs /usr/lib/llvm-19/bin/llvm-lipo llvm-19
    [ -d macos_arm64 ] || cross_build macos_arm64
    mkdir -p tools && ln -sf /usr/lib/llvm-19/bin/llvm-lipo tools/lipo
    system=$(dirname "$zig")/lib/libc python=$work/macos_arm64/python both="-arch arm64 -arch x86_64"
    sed -E 's/arm64e(.x1)?/arm64/g' "$system/darwin/libSystem.tbd" > tools/libSystem.tbd  # for this lld
    cc="/usr/lib/llvm-19/bin/clang -target arm64-apple-macos11 -B$work/tools -fuse-ld=lld -Qunused-arguments
        -nostdlibinc -isystem $system/include/any-darwin-any -L$work/tools
        -I$(echo "$python"/include/python*) -I$python/for-headers/numpy/_core/include"
    copy_source universal-source
    (cd universal-source && _PYTHON_HOST_PLATFORM=macosx-11.0-universal2 SETUPTOOLS_EXT_SUFFIX=.so \
        CC=$cc CFLAGS="$both -DNDEBUG" LDSHARED="$cc $both -bundle -undefined dynamic_lookup" \
        AR="/usr/lib/llvm-19/bin/llvm-ar" ../crosser/bin/python setup.py -q build_ext --inplace \
        > build.log 2>&1 || { cat build.log; exit 1; })
    find universal-source/kepler_ext \( -name '*.so' -o -name '*.dylib' \) -print0 \
        | xargs -0 -I FILE tools/lipo FILE -verify_arch arm64 x86_64
    /usr/lib/llvm-19/bin/llvm-objdump --macho --arch=x86_64 -d \
        universal-source/kepler_ext/lib/libkepler_ext.dylib > said
    grep -qm1 zmm said
}

musl() {
    needs musl-gcc musl-tools
    copy_source musl-source
    (cd musl-source && CC=musl-gcc LDSHARED="musl-gcc -shared" python setup.py build_ext --inplace \
        > build.log 2>&1 || { cat build.log; exit 1; })
    package=$work/musl-source/kepler_ext
    musl-gcc -pthread -I"$package/include" "$root/.ci/run_rows.c" -L"$package/lib" \
        -Wl,-rpath,"$package/lib" -lkepler_ext -o run_rows
    same_bits program ./run_rows
}
