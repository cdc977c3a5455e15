"""Run as a script: on an explicit mesh, each transformation gives what it gives on one device."""

import os

os.environ["XLA_FLAGS"] = "--xla_force_host_platform_device_count=4"

import jax
import jax.numpy as jnp
import numpy as np

import kepler_ext.jax as kj

jax.config.update("jax_enable_x64", True)
R, V = np.array([1.0, 0, 0.1]), np.array([0, 1.2, 0])
FUNCTIONS = {
    "anomaly": lambda t, e: kj.elliptic.anomaly_from_mean(t, e),
    "position": lambda t, e: kj.position(t, 1.0, e, 1.0).radius,
    "propagate": lambda t, e: kj.propagate(R, V + e, t, 1.0).r[..., 0],
}
TRANSFORMATIONS = {
    "alone": lambda f: f,
    "grad": lambda f: jax.grad(lambda *x: f(*x).sum()),
    "grad by what is shared": lambda f: lambda t, e: jax.grad(lambda e: f(t, e).sum())(e),
    "hessian": lambda f: jax.jit(jax.hessian(lambda *x: f(*x).sum(), 1)),
    "vmap": lambda f: jax.jit(jax.vmap(f, (0, None))),
    "vmap of grad": lambda f: jax.jit(jax.vmap(jax.grad(f), (0, None))),
    "scan": lambda f: lambda t, e: jax.lax.scan(lambda x, _: (f(x, e), None), t, length=2)[0],
    "by dates": lambda f: lambda t, e: f(jnp.arange(3.0)[:, None] + t, e).T,
}


def everything(t):
    return {(a, b): g(f)(t, 0.5) for a, f in FUNCTIONS.items() for b, g in TRANSFORMATIONS.items()}


want = everything(np.arange(1.0, 9))
jax.set_mesh(jax.make_mesh((4,), ("x",), axis_types=(jax.sharding.AxisType.Explicit,)))
for key, got in everything(
    jax.device_put(np.arange(1.0, 9), jax.sharding.PartitionSpec("x"))
).items():
    np.testing.assert_allclose(got, want[key], rtol=1e-12, err_msg=str(key))
    assert got.ndim == 0 or len(got.addressable_shards[0].data) == 2, key
print("sharded")
