"""The report's page in a real browser. BESSELIA names the program."""

import os
import re
import shlex
import shutil
import subprocess

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

PROGRAM = os.environ["BESSELIA"]
RECTANGLE = ["--x-range", "100:200", "--a-range", "0:50", "--grid", "32"]


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    for argument in ("--headless", "--no-sandbox", "--disable-dev-shm-usage"):
        options.add_argument(argument)
    options.add_argument("--window-size=1400,2000")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield driver


def run(*arguments):
    return subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True).returncode


class Viewer:
    def __init__(self, browser, folder):
        browser.get((folder / "index.html").as_uri())
        self.browser = browser
        self.root = browser.find_element(By.CLASS_NAME, "viewer")
        self.wait_for("")
        self.canvas = self.root.find_element(By.TAG_NAME, "canvas")
        browser.execute_script("arguments[0].scrollIntoView()", self.canvas)

    def wait_for(self, label):
        def is_shown(_):
            shown = self.root.get_attribute("data-shown")
            return shown and label in ["", *shown.split(", ")]

        WebDriverWait(self.browser, 30).until(is_shown)

    def text(self, name):
        return self.root.find_element(By.CLASS_NAME, name).text

    def picture(self):
        return self.browser.execute_script("return arguments[0].toDataURL()", self.canvas)

    def move(self, actions, across, up):
        """To shares of the plot, which is 710 wide at (78, 12) in a canvas of 940 by 780."""
        scale = self.canvas.size["width"] / 940
        return actions.move_to_element_with_offset(
            self.canvas, scale * (78 + 710 * across - 470), scale * (722 - 710 * up - 390)
        )

    def read(self, across, up):
        self.move(ActionChains(self.browser), across, up).perform()
        x, a, meaning, *_ = self.text("readout").split("\n")
        return float(x.split()[-1]), float(a.split()[-1]), meaning

    def errors(self):
        return [entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"]


def test_the_controls_the_readout_and_the_zoom(browser, tmp_path):
    assert run("audit", *RECTANGLE, "--out", tmp_path / "report") == 0
    viewer = Viewer(browser, tmp_path / "report")
    x, a, meaning = viewer.read(0.25, 0.8)
    assert (x, a) == pytest.approx((125, 40), abs=0.5)
    assert float(meaning.split("≤")[1]) < 1e-14

    for name in ("subject", "function", "measure"):
        before = viewer.picture()
        select = Select(viewer.root.find_element(By.NAME, name))
        label = next(option.text for option in select.options if not option.is_selected())
        select.select_by_visible_text(label)
        viewer.wait_for(label)
        assert viewer.picture() != before

    drag = viewer.move(ActionChains(browser), 0.2, 0.2).click_and_hold()
    viewer.move(drag, 0.6, 0.4).release().perform()
    command = viewer.text("command")
    edges = [float(edge) for pair in re.findall(r"([\d.]+):([\d.]+)", command) for edge in pair]
    assert edges == pytest.approx([120, 160, 10, 20], abs=0.5)
    assert viewer.read(0.5, 0.5)[:2] == pytest.approx((140, 15), abs=0.5)
    assert run(*shlex.split(command)[1:], "--grid", 8, "--out", tmp_path / "again") == 0

    viewer.root.find_element(By.TAG_NAME, "button").click()
    assert viewer.read(0.5, 0.5)[:2] == pytest.approx((150, 25), abs=0.5)
    assert viewer.errors() == []


def test_the_map_is_named_and_shows_before_any_script_runs(browser, tmp_path):
    assert run("audit", "--plan", "paper", "--domain", "D1", "--grid", 8, "--out", tmp_path) == 0
    names = Viewer(browser, tmp_path).root.get_attribute("data-names").split(", ")
    assert {"x = a", "S", "CF", "UAE"} <= set(names)
    browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
    try:
        browser.refresh()
        assert browser.find_element(By.CSS_SELECTOR, ".viewer img").size["height"] > 500
    finally:
        browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": False})


def test_a_failure_is_on_the_first_screen_and_a_name_stays_text(browser, tmp_path):
    name = "</script><b id=injected>"
    port = "while read -r point; do echo 1; done"
    assert run("check", "--command", port, "--name", name, "--scaled", *RECTANGLE,
               "--out", tmp_path / "report") == 1
    viewer = Viewer(browser, tmp_path / "report")
    assert "fail" in browser.find_element(By.TAG_NAME, "body").text[:200].lower()
    assert float(viewer.read(0.5, 0.5)[2].split(">")[1]) > 1e-6
    assert name in viewer.root.get_attribute("data-shown")
    assert viewer.root.get_attribute("data-faults").split(", ")[0] == "1"
    assert viewer.text("key").startswith("1")
    assert viewer.root.location["y"] < 350
    assert browser.find_elements(By.ID, "injected") == []
    assert viewer.errors() == []
