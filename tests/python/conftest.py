import shutil

import pytest
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="module")
def browser():
    if not shutil.which("chromium"):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def visit(browser):
    """Fails the test on any error, dialog or request of the page's."""
    context = browser.new_context(offline=True)
    troubles = []

    def open_page(file, width=1300):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 800})
        for event in ("pageerror", "dialog", "console"):
            page.on(event, troubles.append)
        page.on("request", lambda request: request.url == file.as_uri() or troubles.append(request))
        page.goto(file.as_uri())
        return page

    yield open_page
    context.close()
    assert troubles == []
