import numpy as np

# Written by _kernels/write_faces.py, from here
parabolic_anomaly_from_mean: np.ufunc
parabolic_mean_from_anomaly: np.ufunc
parabolic_true_from_anomaly: np.ufunc
parabolic_anomaly_from_true: np.ufunc
parabolic_true_from_mean: np.ufunc
parabolic_mean_from_true: np.ufunc
parabolic_mean_from_time: np.ufunc
parabolic_time_from_mean: np.ufunc
parabolic_radius: np.ufunc
hyperbolic_anomaly_from_mean: np.ufunc
hyperbolic_mean_from_anomaly: np.ufunc
hyperbolic_true_from_anomaly: np.ufunc
hyperbolic_anomaly_from_true: np.ufunc
hyperbolic_true_from_mean: np.ufunc
hyperbolic_mean_from_true: np.ufunc
hyperbolic_mean_from_time: np.ufunc
hyperbolic_time_from_mean: np.ufunc
hyperbolic_radius: np.ufunc
elliptic_anomaly_from_mean: np.ufunc
elliptic_mean_from_anomaly: np.ufunc
elliptic_true_from_anomaly: np.ufunc
elliptic_anomaly_from_true: np.ufunc
elliptic_true_from_mean: np.ufunc
elliptic_mean_from_true: np.ufunc
elliptic_mean_from_time: np.ufunc
elliptic_time_from_mean: np.ufunc
elliptic_radius: np.ufunc
position: np.ufunc
radius_from_true: np.ufunc
time_from_true: np.ufunc
time_from_radius: np.ufunc
state_from_elements: np.ufunc
elements_from_state: np.ufunc
propagate: np.ufunc
propagate_with_stm: np.ufunc
mean_from_time: np.ufunc
time_from_mean: np.ufunc
state_in_plane: np.ufunc
state_with_jacobian: np.ufunc
propagate_dust: np.ufunc
lambert: np.ufunc
lambert_least_time: np.ufunc
flyby: np.ufunc
sphere_of_influence: np.ufunc
# to here.
