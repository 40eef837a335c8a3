# For conda and Binder. A test keeps this list in step with pyproject.toml.
name: wavelab
channels:
  - conda-forge
dependencies:
  - python=3.11  # Binder understands no range here
  - anywidget>=0.9
  - h5netcdf>=1.3
  - h5py>=3.11
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - lazy-loader>=0.4
  - matplotlib-base>=3.10
  - numba>=0.61
  - numpy>=2.1
  - openpyxl>=3.1
  - pandas>=2.2.2
  - pillow>=10
  - pooch>=1.8
  - scipy>=1.15.3
  - threadpoolctl>=3.5
  - tqdm>=4.66
  - xarray>=2024.10
  - pip
  - pip:
      - .
