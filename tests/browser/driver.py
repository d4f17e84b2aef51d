"""Drives a model's page in headless Chromium, for the browser tests and the benchmarks."""

import os
import shutil
import time
from contextlib import contextmanager

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

PATIENCE = float(os.environ.get("BROWSER_WAIT", 120))
BROWSERS = ("chromium", "chromium-browser", "google-chrome")
FLAGS = (
    "--headless",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--disable-dev-shm-usage",
    "--no-first-run",
    "--disable-gpu",
    "--enable-unsafe-swiftshader",
)


def browser_path():
    return os.environ.get("CHROME") or next(filter(None, map(shutil.which, BROWSERS)), None)


def chrome_options():
    os.environ["SE_OFFLINE"] = "true"
    options = webdriver.ChromeOptions()
    options.binary_location = browser_path() or ""
    for flag in FLAGS:
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return options


def start_chrome():
    return webdriver.Chrome(chrome_options(), Service(shutil.which("chromedriver")))


class Dashboard:
    def __init__(self, driver, address, downloads=None):
        self.driver, self.address, self.downloads = driver, address, downloads
        self.resize(1366, 768)
        if downloads:
            behaviour = {"behavior": "allow", "downloadPath": str(downloads)}
            driver.execute_cdp_cmd("Browser.setDownloadBehavior", behaviour)

    def resize(self, width, height):
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def until(self, condition, seconds=PATIENCE):
        return WebDriverWait(self.driver, seconds, 0.05).until(lambda _: condition())

    def tab(self, name):
        self.run("document.getElementById(`tab-${arguments[0]}`).click()", name)
        return self.settle()

    def show(self, selector):
        """Open the tab that holds it."""
        script = """const [given] = arguments;
            const found = given.closest ? given : document.querySelector(given);
            return found?.closest('[role=tabpanel][hidden]')?.dataset.tab"""
        for within in (
            selector,
            *(selector.replace(",", " ").split()[:1] if isinstance(selector, str) else ()),
        ):
            if name := self.run(script, within):
                return self.tab(name)
        return self

    def find(self, selector):
        self.show(selector)
        return self.until(lambda: self.driver.find_element(By.CSS_SELECTOR, selector), 20)

    def text(self, selector):
        self.show(selector)
        return self.run("return document.querySelector(arguments[0]).innerText", selector)

    def open(self, path):
        self.driver.get(self.address + path)
        return self.settle()

    def settle(self):
        time.sleep(0.25)
        state = "return document.getElementById('dashboard')?.dataset.state"
        self.until(lambda: self.run(state) in ("settled", "refused"))
        drawn = """return [...document
            .querySelectorAll('.cards:not([hidden]) > [data-plot=true]:not([hidden])')]
            .every((card) => card.querySelector('.js-plotly-plot')?.data?.length)"""
        self.until(lambda: self.run("return dashboard.dataset.comparing") != "true")
        self.until(lambda: self.run(drawn))
        time.sleep(0.15)
        return self

    @property
    def inputs(self):
        return self.stored("draft")["inputs"]

    def stored(self, name):
        return self.run("return dash_component_api.getLayout(arguments[0]).props.data", name)

    def choose(self, box, label):
        """From one of Mantine's lists."""
        self.find(box).click()
        script = """return [...document.querySelectorAll('[role=option]')]
            .find((item) => item.checkVisibility() && item.innerText === arguments[0])"""
        self.until(lambda: self.run(script, label), 20).click()
        return self

    def upload(self, within, path):
        self.click(self.find(f"{within} button"))
        self.find(f"{within} [type=file]").send_keys(str(path))
        time.sleep(0.3)
        return self

    def reveal(self, element):
        self.show(element)
        self.run(
            """arguments[0].closest('details:not(.menu)')?.setAttribute('open', '');
            arguments[0].scrollIntoView({block: 'center'})""",
            element,
        )
        return element

    def box(self, label):
        return self.reveal(self.find(f'input[aria-label="{label}"]'))

    def type(self, label, text):
        box = self.box(label)
        box.send_keys(Keys.CONTROL, "a")
        box.send_keys(Keys.BACKSPACE, text, Keys.ENTER)
        return self.settle()

    def keys(self, *pressed, pause=0.0):
        """To whatever has the focus, one key at a time."""
        actions = ActionChains(self.driver)
        for key in "".join(pressed):
            actions.send_keys(key).pause(pause)
        actions.perform()
        return self

    def control(self, key):
        chord = ActionChains(self.driver).key_down(Keys.CONTROL).send_keys(key)
        chord.key_up(Keys.CONTROL).perform()
        return self

    def cell(self, row, column):
        """Of the table on show, or else of the page's first."""
        place = f'.grid [data-row="{row}"][data-column="{column}"]'
        return self.reveal(self.find(place))

    def paste(self, text):
        self.run(
            """const data = new DataTransfer();
            data.setData('text/plain', arguments[0]);
            const paste = new ClipboardEvent('paste', {clipboardData: data, bubbles: true});
            document.activeElement.dispatchEvent(paste)""",
            text,
        )
        return self

    def answered(self):
        """Wait for the answer to every edit, but not for the slow work that follows."""
        self.until(lambda: self.run("return window.wildbounds?.settings && !wildbounds.isAsking()"))
        return self

    @contextmanager
    def slowed(self, times=6):
        self.driver.execute_cdp_cmd("Emulation.setCPUThrottlingRate", {"rate": times})
        try:
            yield self
        finally:
            self.driver.execute_cdp_cmd("Emulation.setCPUThrottlingRate", {"rate": 1})

    def thumb(self, label):
        return self.reveal(self.find(f'[role="slider"][aria-label="{label}"]'))

    def drag(self, label, pixels, steps=5):
        actions = ActionChains(self.driver, duration=15).click_and_hold(self.thumb(label))
        for _ in range(steps):
            actions.move_by_offset(round(pixels / steps), 0)
        actions.release().perform()
        return self.settle()

    def press(self, label, within="body"):
        """One in the toolbar's menu is found too."""
        self.show(within)
        script = """return [...document
            .querySelectorAll(`${arguments[1]} :is(button, label, .menu > summary)`)]
            .filter((item) => item.textContent.startsWith(arguments[0]))
            .find((item) => (item.closest('.toolbar .menu') ?? item).checkVisibility())"""
        return self.click(self.until(lambda: self.run(script, label, within), 20))

    def click(self, element):
        """After opening any menu that hides it."""
        script = """return arguments[0]
            .closest('.menu:not([open]) > div')?.parentElement.querySelector('summary')"""
        if opener := self.run(script, element):
            self.reveal(opener).click()
        self.reveal(element).click()
        return self

    def go(self, model):
        """To a model's page, by the header's link."""
        return self.click(self.find(f"nav [data-model={model}]")).arrive(model)

    def arrive(self, model):
        self.until(lambda: self.run("return window.wildbounds?.settings?.model") == model)
        return self.settle()

    def saved(self, name):
        path = self.downloads / name
        self.until(lambda: path.exists() and path.stat().st_size, 60)
        return path

    def record(self, button):
        """Send the record's dialog, and return the file that this saves."""
        entries = len(self.inputs["log"])
        self.press(button, "#reviewer").until(lambda: len(self.inputs["log"]) > entries)
        pattern = f"*-plan-*-entry-{len(self.inputs['log'])}.json"
        path = self.until(lambda: next(self.downloads.glob(pattern), None), 60)
        self.settle()
        return self.saved(path.name)

    def fill(self, **fields):
        """The record's dialog, whose field "done 0" is done_0."""
        for name, text in fields.items():
            box = self.find(f"""[id='{{"review":"{name.replace("_", " ")}"}}']""")
            box.send_keys(Keys.CONTROL, "a")
            box.send_keys(Keys.BACKSPACE, text)
        return self

    def download(self, card, extension):
        self.press("Download", f"#card-{card}").press(extension.upper())
        model = self.run("return wildbounds.settings.model")
        return self.saved(f"{model}-{card}.{extension}")

    def pin(self, name, policy=""):
        self.press("Compare")
        if policy:
            self.choose("#new-pin-policy", policy)
        box = self.find("#new-pin-name")
        box.send_keys(Keys.CONTROL, "a")
        box.send_keys(name, Keys.ENTER)
        self.until(lambda: not self.run("return document.getElementById('comparer')"))
        return self.settle()

    def traces(self, card):
        self.show(f"#card-{card}")
        script = "return document.querySelector(`#plot-${arguments[0]}`).data"
        return {trace["name"]: trace for trace in self.run(script, card)}

    def console_errors(self):
        return [line for line in self.driver.get_log("browser") if line["level"] == "SEVERE"]
