"""Run as a script: each of JAX's transformations on our solver, beside one in plain JAX."""

import os

os.environ["XLA_FLAGS"] = "--xla_force_host_platform_device_count=4"

import jax
import jax.numpy as jnp
import numpy as np

import kepler_ext.jax as kj

jax.config.update("jax_enable_x64", True)
MESH, SPLIT = jax.sharding.Mesh(np.array(jax.devices()), ("x",)), jax.sharding.PartitionSpec


def twin(M, e):
    E = M
    for _ in range(6):
        E = E - (E - e * jnp.sin(E) - M) / (1 - e * jnp.cos(E))
    return E


def sharded(f, specs=("x", None)):
    if hasattr(jax, "shard_map"):
        shard_map = jax.shard_map
    else:
        from jax.experimental.shard_map import shard_map
    specs = tuple(SPLIT(x) if x else SPLIT() for x in specs)
    return shard_map(f, mesh=MESH, in_specs=specs, out_specs=SPLIT("x"))


def scanned(f):
    return lambda M, e: jax.lax.scan(lambda x, _: (f(x, e), None), M, length=3)[0]


TRANSFORMATIONS = {
    "jit": jax.jit,
    "vmap": lambda f: jax.vmap(f, (0, None)),
    "scan": scanned,
    "checkpoint": jax.checkpoint,
    "cond": lambda f: lambda M, e: jax.lax.cond(e > 0, f, lambda M, _: M, M, e),
    "pmap": lambda f: lambda M, e: jax.pmap(f, in_axes=(0, None))(M.reshape(4, 2), e),
    "shard_map": sharded,
    "shard_map, by the second": lambda f: lambda M, e: sharded(f, (None, "x"))(e, M / 20),
    "scan in shard_map": lambda f: sharded(scanned(f)),
    "vmap in shard_map": lambda f: sharded(jax.vmap(f, (0, None))),
}


def everything(f):
    given = jnp.arange(1.0, 9), 0.5
    slopes = (mode(lambda *x: (f(*x) ** 2).sum(), (0, 1)) for mode in (jax.grad, jax.jacfwd))
    return np.hstack(
        [np.ravel(x) for g in (f, *slopes) for x in jax.tree.leaves(jax.jit(g)(*given))]
    )


for name, transformed in TRANSFORMATIONS.items():
    try:
        got = everything(transformed(kj.elliptic.anomaly_from_mean))
    except NotImplementedError as error:  # before shard_map was public, it needed a rule of its own
        assert not hasattr(jax, "shard_map") and "check_rep=False" in str(error)  # noqa: PT017, PT018
    else:
        np.testing.assert_allclose(got, everything(transformed(twin)), rtol=1e-12, err_msg=name)
    print(name)
