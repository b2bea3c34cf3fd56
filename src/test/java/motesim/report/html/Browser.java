package motesim.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import motesim.testing.Needs;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.WheelInput;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium, kept off the network. Given both programs, Selenium fetches neither. */
final class Browser implements AutoCloseable {
  /** Defines what gives the texts that a plot has drawn, each with its rectangle. */
  private static final String TEXTS =
      """
      const textsIn = plot => echarts.getInstanceByDom(plot).getZr().storage.getDisplayList(true)
        .filter(shape => shape.type === 'tspan' && shape.style.text)
        .map(shape => {
          const box = shape.getBoundingRect().clone();
          const outline = shape.style.lineWidth;
          Object.assign(box, { y: box.y + outline / 2, height: box.height - outline });
          box.applyTransform(shape.getComputedTransform());
          return { text: shape.style.text, box };
        });
      """;

  private static final String CLIPPED_OR_OVERLAPPING =
      TEXTS
          + """
          return [...document.querySelectorAll('.plot')].flatMap(plot => textsIn(plot)
            .filter(({ box }, i, all) => box.x < 0 || box.x + box.width > plot.clientWidth
              || box.y < 0 || box.y + box.height > plot.clientHeight
              || all.some((other, j) => j < i && other.box.intersect(box)))
            .map(({ text }) => text));
          """;

  /** Counts the patches of a canvas that hold a square of 3 pixels, and have a certain colour. */
  private static final String SPOTS =
      """
      const canvas = document.querySelector(arguments[0] + ' canvas');
      const { width, height } = canvas;
      const copy = new OffscreenCanvas(width, height).getContext('2d');
      copy.drawImage(canvas, 0, 0);
      const rgba = copy.getImageData(0, 0, width, height).data;
      const wanted = colour(arguments[1]).match(/\\w\\w/g)?.map(hex => parseInt(hex, 16));
      const isOurs = ([r, g, b, a]) => a > 250 && (wanted
        ? Math.abs(r - wanted[0]) + Math.abs(g - wanted[1]) + Math.abs(b - wanted[2]) < 6
        : Math.max(r, g, b) - Math.min(r, g, b) > 30 || (Math.min(r, g, b) > 150 && b < 185));
      const ours = at => isOurs(rgba.subarray(4 * at, 4 * at + 4));
      const seen = [];
      for (let at = 0; at < width * (height - 6); at++) {
        if (rgba[4 * at + 3] > 250 && [0, 3, 5].every(i => [0, 3, 5].every(j => ours(at + i * width + j)))) {
          const [x, y] = [at % width, Math.floor(at / width)];
          if (seen.every(([u, v]) => Math.hypot(u - x, v - y) > 50)) seen.push([x, y]);
        }
      }
      return seen.length;
      """;

  private final ChromeDriver driver;

  Browser() {
    ChromeOptions options = new ChromeOptions().setBinary(Needs.tool("chromium").toFile());
    Path chromedriver = Needs.tool("chromedriver");
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--window-size=1240,1800");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logging = new LoggingPreferences();
    logging.enable(LogType.BROWSER, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logging);
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.toFile()).build(),
            options);
    driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
  }

  void open(Page page) {
    open(page.file().toUri().toString());
  }

  void open(String url) {
    driver.get(url);
    settle();
  }

  /**
   * Opens a page on a desktop and on a phone, and checks it on each. It must not scroll sideways,
   * clip or overlap a text in a plot, or write to the console.
   */
  void onEachScreen(String url, Runnable check) {
    for (long width : new long[] {1240, 360}) {
      emulate(
          "setDeviceMetricsOverride",
          Map.of("width", width, "height", 740, "deviceScaleFactor", 1, "mobile", width < 500));
      open(url);
      check.run();
      assertThat((Long) script("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(width);
      assertThat((List<?>) script(CLIPPED_OR_OVERLAPPING)).as("at %d pixels", width).isEmpty();
      assertThat(console()).isEmpty();
    }
  }

  /** Returns the texts that are drawn in a plot: those of y upwards, then those of x. */
  List<String> textsIn(String plot) {
    settle();
    return strings(
        TEXTS + "return textsIn(document.querySelector(arguments[0])).map(one => one.text)", plot);
  }

  /** Returns the text of each element that matches. */
  List<String> textsOf(String selector) {
    return strings(
        "return [...document.querySelectorAll(arguments[0])].map(one => one.textContent)",
        selector);
  }

  private List<String> strings(String source, String selector) {
    return ((List<?>) driver.executeScript(source, selector))
        .stream().map(String::valueOf).toList();
  }

  /**
   * Counts a plot's spots of a colour of the style sheet; if unnamed, of any but those of lines and
   * text.
   */
  long spotsOf(String plot, String colour) {
    return (Long) driver.executeScript(SPOTS, plot, colour);
  }

  /** Turns the wheel upwards over an element, and returns whether the page followed. */
  boolean wheelScrollsPageOver(String selector) {
    WebElement element = find(selector);
    driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", element);
    settle();
    Object before = script("return scrollY");
    new Actions(driver)
        .scrollFromOrigin(WheelInput.ScrollOrigin.fromElement(element), 0, -100)
        .perform();
    for (int frames = 0; frames < 50 && before.equals(script("return scrollY")); frames++) {
      settle();
    }
    return !before.equals(script("return scrollY"));
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  Object script(String source) {
    return driver.executeScript(source);
  }

  /** Waits until what has changed is painted. */
  void settle() {
    driver.executeAsyncScript(
        "const next = requestAnimationFrame; next(() => next(() => next(arguments[0])))");
  }

  /** Returns what the console has got since the last call. */
  List<String> console() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  /** Points at the middle of an element, and returns the text of the tooltip. */
  String hover(String selector) {
    new Actions(driver).moveToElement(find(selector)).perform();
    return find(selector + " .tip").getDomProperty("textContent");
  }

  /** Sends a command of Chromium's DevTools protocol. */
  void emulate(String command, Map<String, Object> parameters) {
    driver.executeCdpCommand("Emulation." + command, parameters);
    settle();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
