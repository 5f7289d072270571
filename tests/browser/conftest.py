import pytest

from tests.browser.harness import Lab, chromium, lab_server


@pytest.fixture(scope="package")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    settings = {"@jupyterlab/docmanager-extension/plugin": {"autosave": False}}
    with lab_server(folder / "my workbook", folder / "home", settings) as running:
        yield running


@pytest.fixture(scope="package")
def tab(browser, server):
    opened = Lab(browser, server)
    yield opened
    opened.close()


@pytest.fixture
def lab(tab):
    """JupyterLab with no notebook open. Loading it is slow, so the tests share the tab."""
    tab.errors.clear()
    yield tab
    tab.close_notebook()
