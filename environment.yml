# conda env create -f environment.yml && conda activate shaft-workbook && shaftlib lab
name: shaft-workbook
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - ezdxf>=1.4
  - fonttools>=4.50
  - ipywidgets>=8.1
  - jupyterlab>=4.4
  - markdown-it-py>=3
  - matplotlib-base>=3.10
  - mdbook>=0.5
  - mdit-py-plugins>=0.4
  - nbformat>=5.10
  - numpy>=2.0
  - openpyxl>=3.1
  - pillow>=11
  - pint>=0.25
  - sympy>=1.14
  - tomlkit>=0.13
  - pip
  - pip:
      - jupyterlab-deck>=0.2
      - latex2mathml>=3.78
      - rainflow>=3.2
      - ziamath>=0.12
      - -e .
