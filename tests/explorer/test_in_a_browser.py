"""The page as a user meets it, on the sample. One server and one browser serve all these tests."""

import http.client
import subprocess
import sys
from urllib.parse import urlsplit

import pytest

import nenkin
from explorer_browser import CHROMIUM, answered, chromium, explorer, new_page
from nenkin import Scenario

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")

# It notes the figure on the page at each moment at which the page calls its answer current.
WATCH = """() => {
  window.seen = new Set();
  new MutationObserver(() => {
    if (results.ariaBusy === "false") seen.add(document.getElementById("status").textContent);
  }).observe(document.body, { subtree: true, childList: true, attributes: true });
}"""


@pytest.fixture(scope="module")
def address():
    with explorer() as (address, _):
        yield address


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def opened(browser, address):
    """Open a tab. No tab may report an error, or ask for anything but the explorer's own files."""
    pages, complaints = [], []

    def open_tab(query="", **settings):
        page = new_page(browser, **{"locale": "en-GB"} | settings)
        page.on("pageerror", complaints.append)
        page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
        page.on("request", lambda request: request.url.startswith(address) or complaints.append(request.url))
        pages.append(page)
        page.goto(address + query)
        return answered(page)

    yield open_tab
    for page in pages:
        page.context.close()
    assert complaints == []


def total(page, row="This scenario"):
    return answered(page).locator("#headline tr", has_text=row).locator("td").first.inner_text()


def as_shown(result):
    return f"{100 * result.summary['replacement_total']:.2f}"


def downloaded(page, label, folder):
    with page.expect_download() as download:
        page.get_by_role("link", name=label, exact=True).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def test_a_change_gives_the_figure_of_nenkin_run_and_survives_a_reload_and_a_download(opened, tmp_path):
    page = opened()
    page.get_by_role("spinbutton", name="Long-run real return").fill("2.7")
    page.get_by_text("Contributions and benefits").click()
    page.get_by_role("slider", name="The state's share").press("ArrowRight")
    change = {"rule": "basic.state_share", "value": 0.51, "from_year": 2027}
    scenario = Scenario(real_return_pct=2.7, changes=[change])
    result = nenkin.run(scenario)
    assert total(page) == as_shown(result) != total(page, "Baseline")

    page.reload()
    assert (total(page), page.input_value("#state_share")) == (as_shown(result), "51")
    assert Scenario.from_file(downloaded(page, "Scenario file", tmp_path)) == scenario

    page.get_by_role("button", name="Pin as the baseline").click()
    assert len(set(answered(page).locator("dd").all_inner_texts())) == 1
    result.save(tmp_path / "run")
    assert nenkin.compare(tmp_path / "run", downloaded(answered(page), "Workbook", tmp_path), 1e-9).matches
    report = downloaded(page, "Report", tmp_path).read_text(encoding="utf-8")
    assert f">{as_shown(result)}<" in report
    assert result.summary["inputs"]["digest"] in report


def test_an_old_answer_is_never_shown_as_the_new_one_and_tabs_keep_apart(opened):
    page, other = opened(), opened("?real_return_pct=1.9")
    before = total(other)
    page.evaluate(WATCH)
    page.evaluate("""async () => {
      const slider = document.querySelector("[type=range][aria-label='Long-run real return']");
      for (const value of [2.3, 2.4, 2.5, 2.6, 3]) {
        slider.value = value;
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        if (results.ariaBusy !== "true") throw Error("The old answer passes for the new one.");
        await Promise.resolve();
      }
    }""")
    rate = float(total(page))
    (seen,) = page.evaluate("[...seen]")
    assert float(seen.split()[3].rstrip("%")) == pytest.approx(rate, abs=0.056)
    other.get_by_role("radio", name="Reserves").check()
    assert total(other) == before != total(page)


def test_an_impossible_mix_is_explained_beside_its_controls_and_the_page_goes_on(opened):
    page = opened("?fertility=low")
    low = total(page)
    page.fill("#total_fertility", "1.2")
    assert "does not go with “Fertility”" in answered(page).inner_text("#total_fertility_fault")
    assert page.get_attribute("#fertility", "aria-invalid") == "true"
    assert page.locator("#headline table, #detail svg").count() == 0
    assert page.evaluate("downloads.inert")
    page.fill("#total_fertility", "9")
    assert answered(page).inner_text("#total_fertility_fault") == "Give a number from 0.5 to 3."
    page.fill("#total_fertility", "")
    assert total(page) == low
    assert page.is_hidden("#total_fertility_fault")


def test_japanese_by_keyboard_on_a_narrow_screen(opened):
    page = opened("?real_return_pct=1.9", locale="ja-JP", viewport={"width": 360, "height": 700})
    figure = total(page, "このシナリオ")
    page.get_by_role("radio", name="概要").focus()
    for view in ("rates", "reserves", "cost", "households", "mine"):
        page.keyboard.press("ArrowRight")
        assert answered(page).locator(f"#detail .{view} svg").count() > 0
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        assert "サンプル" in page.inner_text("#sample")
    page.get_by_role("slider", name="生年度").press("ArrowRight")
    assert "2046年度の65歳時点" in answered(page).inner_text("#detail")
    page.get_by_role("link", name="English").press("Enter")
    page.wait_for_selector("html[lang=en]")
    assert total(page) == figure
    assert "at 65 in 2046" in page.inner_text("#detail")


def test_a_starting_point_sets_the_controls_and_the_baseline(opened):
    page = opened("?horizon_year=2100")
    page.get_by_role("button", name="2029: slides end together").click()
    scenario, baseline = answered(page).locator("dd").all_inner_texts()
    assert scenario == f"{baseline} + End both slides together"
    assert (page.input_value("#law"), page.input_value("#horizon_year")) == ("2025", "")


WEBSOCKET = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}


@pytest.mark.parametrize(
    ("path", "headers", "status"),
    [
        ("/", {}, 200),
        ("/", {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}, 200),
        ("/", {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "iframe"}, 403),
        ("/", {"Host": "other.example"}, 403),
        ("/explorer.js", {"Origin": "null"}, 403),
        ("/websocket/", WEBSOCKET, 101),
        ("/websocket/", WEBSOCKET | {"Origin": "http://other.example"}, 403),
        ("/websocket/", WEBSOCKET | {"Origin": "http://127.0.0.1"}, 403),
    ],
)
def test_only_its_own_page_is_answered(address, path, headers, status):
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=180)
    connection.request("GET", path, headers=headers)
    assert connection.getresponse().status == status
    connection.close()


def test_a_port_that_is_taken_is_refused(address):
    port = str(urlsplit(address).port)
    command = [sys.executable, "-m", "nenkin", "explore", "--no-browser", "--port", port]
    ended = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=180)
    assert (ended.returncode, "Give another with --port" in ended.stderr) == (2, True)
