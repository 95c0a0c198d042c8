using System.Net;
using System.Text.Json.Nodes;

namespace HsCheck.Cli.Tests;

/// <summary>A test that runs only where HSCHECK_BROWSER names a Chromium, as it does in <c>.ci/run</c>.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Browser is null ? "set HSCHECK_BROWSER to a Chromium" : null;

    public static string? Browser => Environment.GetEnvironmentVariable("HSCHECK_BROWSER");
}

/// <summary>Loads the HTML report, unchanged, in a frame of headless Chromium, and inspects it from outside.</summary>
public sealed class BrowserTests : IDisposable
{
    private const string Inspector = """
        <pre id="found"></pre>
        <iframe src="report.html" width="1200" height="900" onload="inspect(this.contentDocument)"></iframe>
        <script>
        function inspect(page) {
          const all = selector => [...page.querySelectorAll(selector)];
          const left = element => Math.round(element.getBoundingClientRect().left);
          const visibleRows = () => all('.why .row').filter(row => row.checkVisibility()).length;
          const boxes = all('.node').map(node => node.getBoundingClientRect());
          const found = {
            totals: page.getElementById('totals').textContent,
            bars: all('.bar').map(bar => [...bar.children].map(cell => cell.textContent + '@' + left(cell))),
            states: all('.node .name').map(name => name.textContent),
            highlighted: all('.node.track .name').map(name => name.textContent),
            overlaps: boxes.filter(a => boxes.some(b => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)).length,
            external: all('img, script, link, iframe, [src]').length + page.defaultView.performance.getEntriesByType('resource').length,
            rows: visibleRows(),
            steps: all('.signal.steps .value').map(cell => cell.textContent + '@' + left(cell)),
            signals: all('.signal.mentioned').map(row => [...row.children].map(cell => cell.title ? cell.title + '@' + left(cell) : cell.textContent)),
            facts: all('.node.track .fact').map(fact => fact.textContent),
          };
          page.querySelector('.why summary')?.click();
          found.rowsWhenFolded = visibleRows();
          document.getElementById('found').textContent = JSON.stringify(found);
        }
        </script>
        """;

    private readonly Scratch _scratch = new();

    [BrowserFact]
    public void ThePageLinesUpTracksFoldsAndDrawsTheModel()
    {
        JsonNode page = Inspect(Scheduler, "[E]!(e0 & e1)", "true");
        page["totals"]!.ToString().Should().Contain("1 passed").And.Contain("1 failed");
        Strings(page["bars"]![1]!)
            .Should()
            .Equal(Strings(page["bars"]![0]!)[3..], "the suffix w8 w9 lies under the same states of the track");
        Strings(page["states"]!).Should().HaveCount(10);
        Strings(page["highlighted"]!).Should().Equal("w0", "w1", "w3", "w8", "w9");
        ((int)page["overlaps"]!, (int)page["external"]!, (int)page["rows"]!, (int)page["rowsWhenFolded"]!)
            .Should()
            .Be((0, 0, 2, 1));
    }

    [BrowserFact]
    public void TheTimingDiagramLiesUnderTheIntervalsAndTheDrawingShowsTheFormulasVariables()
    {
        JsonNode page = Inspect("samples/smv/lift.smv", "[E]!{floor = 1}");
        string[] steps = Strings(page["steps"]!), suffix = Strings(page["bars"]![1]!), floor = Strings(page["signals"]![0]!);

        suffix.Select(cell => cell.TrimStart('#')).Should().Equal(steps[^2..]);
        floor.Should().Equal("floor", $"0@{steps[0].Split('@')[1]}", $"1@{suffix[0].Split('@')[1]}");
        Strings(page["facts"]!).Distinct().Should().BeEquivalentTo("floor = 0", "floor = 1");
    }

    [BrowserFact]
    public void NamesStayTextOnThePage()
    {
        JsonNode page = Inspect(_scratch.Write("m.kripke", ReportTests.HostileModel), "len < 3");
        Strings(page["states"]!).Should().Contain("\"<img src=x>\"");
        ((int)page["external"]!).Should().Be(0);
    }

    [BrowserFact]
    public void ALargeModelIsDrawnAroundTheEndOfItsCounterexample()
    {
        string ring =
            "init s0\n"
            + string.Concat(
                Enumerable.Range(0, 500).Select(i => $"s{i} {{{(i == 300 ? "" : "p")}}} -> s{(i + 1) % 500} s{i / 2}\n")
            );
        Strings(Inspect(_scratch.Write("ring.kripke", ring), "p")["states"]!)
            .Should()
            .Contain("s300")
            .And.HaveCountLessThanOrEqualTo(40);
    }

    public void Dispose() => _scratch.Dispose();

    private static string[] Strings(JsonNode array) => [.. array.AsArray().Select(item => item!.ToString())];

    private JsonNode Inspect(params string[] arguments)
    {
        Run([.. arguments, "--format", "html", "--output", _scratch.At("report.html")]).ExitCode.Should().Be(1);

        // Chromium refuses to run as root inside its sandbox.
        Ran browser = Start(
            BrowserFactAttribute.Browser!,
            [
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                $"--user-data-dir={_scratch.At("profile")}",
                .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                "--dump-dom",
                new Uri(_scratch.Write("inspector.html", Inspector)).AbsoluteUri,
            ]
        );
        browser.Output.Should().Contain("<pre id=\"found\">{", browser.Errors);
        return JsonNode.Parse(WebUtility.HtmlDecode(browser.Output.Split("<pre id=\"found\">")[1].Split("</pre>")[0]))!;
    }
}
