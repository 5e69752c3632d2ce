# For conda and Binder: conda env create && conda activate relialab && relialab start
name: relialab
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - ipykernel>=6.29
  - ipywidgets>=8.1
  - jupyter_client>=8.6
  - jupyterlab>=4.2
  - jupytext>=1.16
  - matplotlib-base>=3.9
  - nbclient>=0.10
  - nbformat>=5.10
  - networkx>=3.3
  - numpy>=2.0
  - openpyxl>=3.1
  - defusedxml>=0.7
  - packaging>=24.0
  - pandas>=2.2
  - pillow>=10.3
  - scipy>=1.13
  - sympy>=1.13
  - numba>=0.60
  - tqdm>=4.66
  - cloudpickle>=3.0
  - jupyterlab_rise>=0.43
  - psutil>=5.9
  - jinja2>=3.1
  - mistune>=3.0
  - pygments>=2.17
  - pip
  - pip:
      - latex2mathml>=3.81
      - oxidd>=0.13
      - --editable .
