"""What an Orbit is given, it keeps: labels, units and masks."""

import pickle
import warnings

import numpy as np
import pytest
from inputs import assert_same_bits
from numpy.testing import assert_allclose

import kepler_ext as kx

pd, xr, u = map(pytest.importorskip, ["pandas", "xarray", "astropy.units"])
Column = pytest.importorskip("astropy.table").Column
MU = 4e5 * u.km**3 / u.s**2
AIM = {"b_dot_r": [1e4, 3e4], "b_dot_t": [2e4, -4e4]}


@pytest.mark.parametrize(
    "b_plane",
    [
        pd.DataFrame(AIM),
        pd.DataFrame(AIM).T,
        pd.DataFrame([[2e4, 1e4], [-4e4, 3e4]]),
        xr.DataArray(pd.DataFrame(AIM)),
        AIM,
    ],
)
def test_a_table_of_aim_points(b_plane):
    got = kx.Orbit.from_flyby([3, 4, 1], 4e5, b_plane=b_plane).b_plane
    assert_allclose(got, [AIM["b_dot_t"], AIM["b_dot_r"]])


def test_an_aim_point_keeps_its_unit():
    flyby = kx.Orbit.from_flyby([3, 4, 1] * u.km / u.s, MU, b_plane=Column([2e7, 1e7], unit="m"))
    assert flyby.b_plane.b_dot_t.to_value("km") == pytest.approx(2e4)
    named = pd.Series([2e4, 1e4])
    named.attrs["units"] = "m"
    for refused in (named, {1e4, 2e4}, {0: 1e4, 1: 2e4}, pd.DataFrame(np.ones((2, 3)))):
        with pytest.raises(TypeError, match="b_plane"):
            kx.Orbit.from_flyby([3, 4, 1], 4e5, b_plane=refused)


@pytest.mark.parametrize("q", [7000, [7000, 8000]])
def test_a_field_cannot_change_its_orbit(q):
    orbit = kx.Orbit(q * u.km, 0.5, MU)
    x = orbit.q
    x *= u.s
    with warnings.catch_warnings(action="ignore"):  # NumPy is retiring this
        x.shape = (1, *x.shape)
    assert (orbit.q.unit, orbit.shape) == (u.km, np.shape(q))


@pytest.mark.parametrize("wrap", [lambda x: x, xr.DataArray], ids=["pandas", "xarray"])
def test_components_in_another_order_come_back_labelled(wrap):
    flyby = kx.Orbit.from_flyby(wrap(pd.Series({"z": 1.0, "x": 3, "y": 4})), 1, q=1, b_angle=0.5)
    assert float(pickle.loads(pickle.dumps(flyby)).incoming_velocity.loc["z"]) == pytest.approx(1)
    assert_allclose(flyby.incoming_velocity, [1, 3, 4])
    assert_allclose(flyby.state_at(-1e15).v, [1, 3, 4])
    r, v = (
        wrap(pd.Series({"y": 0, "x": 1.0, "z": 0})),
        wrap(pd.Series({"y": 2.0, "x": 0, "z": 0})),
    )
    assert float(kx.Orbit.from_state(r, v, 1).outgoing_velocity.loc["x"]) == pytest.approx(
        -(2**0.5) / 3
    )


def test_a_catalogue_gives_states_in_long_form():
    q, t = pd.Series({"near": 1.0, "far": 4.0}).rename_axis("body"), np.array([0, 1, np.pi])
    r = kx.Orbit(q, 0, 1).state_at(pd.DataFrame(dict.fromkeys(q.index, t), t, q.index)).r
    assert r.index.tolist() == [(x, body) for x in t for body in q.index]
    assert r.index.names == [None, "body"]
    assert r.loc[(np.pi, "far")].tolist() == pytest.approx([3.695518130, 1.530733729, 0])
    assert kx.state_with_jacobian(t[:, None], q, 0, 0, 0, 0, 1).jacobian.shape == (6, 36)


@pytest.mark.parametrize("key", ["far", ["far"], np.s_["near":], pd.Index(["far"])])
def test_an_index_by_label_says_what_to_do(key):
    with pytest.raises(TypeError, match="get_loc"):
        kx.Orbit(pd.Series({"near": 1.0, "far": 4.0}), 0, 1)[key]


def test_joined_orbits_keep_their_clocks_and_states():
    r, v = np.array([[1.0, 2, 3], [7000, 0, 0]]), np.array([[0, 1.0, 0], [-1, 1e-7, 0]])
    parts = [kx.Orbit.from_state(r[0], v[0], 1, t=5), kx.Orbit.from_state(r[1:], v[1:], 4e5, t=7)]
    assert_same_bits(kx.Orbit.concatenate(parts).state_at([5, 7]), (r, v))
    mixed = kx.Orbit.concatenate([*parts, kx.Orbit(1, 1, 1, t_periapsis=2)])
    assert_allclose(mixed.state_at([5, 7, 2]).r, [*r, [1, 0, 0]], atol=1e-10)


def test_joined_orbits_keep_their_containers():
    def q_of(*qs, mu=1):
        return kx.Orbit.concatenate(kx.Orbit(q, 0.5, mu) for q in qs).q

    assert q_of(1 * u.km, [2000] * u.m, mu=MU).value.tolist() == [1, 2]
    assert q_of(pd.Series({"a": 1}), pd.Series({"b": 2})).to_dict() == {"a": 1, "b": 2}
    assert q_of(np.ma.array([1, 2], mask=[0, 1]), 3).tolist() == [1, None, 3]
    labelled = xr.DataArray([1, 2], {"body": ["a", "b"]})
    assert q_of(labelled[1:], labelled[0]).body.values.tolist() == ["b", "a"]
    with pytest.raises(u.UnitConversionError, match="all must"):
        kx.Orbit.concatenate([kx.Orbit(1 * u.km, 0, MU), kx.Orbit(1, 0, 1)])
    with pytest.raises(ValueError, match="shapes"):
        q_of([[1, 2]], 3)


@pytest.mark.parametrize(
    "call",
    [
        lambda: kx.Orbit(1, 0.1, 1, inc=51.6),
        lambda: kx.Orbit.from_excess_speed(1, 1, q=1, inc=pd.Series([1, np.nan, -98])),
        lambda: kx.Orbit(7000 * u.km, 0.1, MU, inc=28, node=3 * u.deg),
        lambda: kx.Orbit(1, 2, 1).time_at_true(100),
        lambda: kx.Orbit(1, [0.5, 1], 1).radius_at_true([1, 100]),
        lambda: kx.Orbit.from_elements(1, q=1, e=xr.DataArray([0, 2]), nu=100.0),
        lambda: kx.Orbit.from_elements(1, q=1, a=-1, nu=100.0),
        lambda: kx.Orbit(1, 2, 1).time_at_true(-6.3, after=-1),
        lambda: kx.Orbit.from_periapsis_speed(1, 1, inc=-3.15),
        lambda: kx.Orbit.from_equinoctial(1, 2, 0, 0, 0, L=100, mu=1),
    ],
)
def test_degrees_are_refused(call):
    with pytest.raises(kx.DomainError, match=r"np\.radians"):
        call()


def test_what_may_be_radians_is_not():
    assert kx.Orbit(1, [0.5, 1], 1, inc=np.float32(np.pi), node=9).radius_at_true([100, 0])[1] == 1
    assert kx.Orbit(1, 2, 1, inc=-180 * u.deg).time_at_true(350 * u.deg) < 0
    assert kx.Orbit.from_elements(1, q=1, e=2, M=100).mean_anomaly_at(0) == pytest.approx(100)
    assert np.isnan(kx.Orbit(1, 0, 1, inc=[1, 51.6], errors="nan").q).tolist() == [False, True]
    turned = kx.state_from_elements(1, 1, 2, [1, 1 + 16 * np.pi], 0, 0, 1).r
    assert_allclose(*turned)
    assert_allclose(*kx.time_from_true([1, 1 + 32 * np.pi], 1, 2, 1))


def test_a_derivative_is_not_lost():
    class Tensor:
        requires_grad = True

        def __array__(self, dtype=None, copy=None):
            return np.ones(2)

    with pytest.raises(TypeError, match="gradient"):
        kx.position(Tensor(), 1, 1, 1)


@pytest.mark.filterwarnings("ignore")  # of torch's own
def test_a_tangent_is_not_lost():
    torch = pytest.importorskip("torch")
    with pytest.raises(TypeError, match="tangent"), torch.autograd.forward_ad.dual_level():
        kx.Orbit(torch.autograd.forward_ad.make_dual(torch.ones(2), torch.ones(2)), 1, 1)
    assert kx.Orbit(torch.ones(2), 1, 1).p.tolist() == [2, 2]
