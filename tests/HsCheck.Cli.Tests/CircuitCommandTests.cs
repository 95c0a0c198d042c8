using System.Text.Json.Nodes;

namespace HsCheck.Cli.Tests;

public sealed class CircuitCommandTests : IDisposable
{
    private const string Abc = "berkeley-abc";
    private const string Arbiter = "samples/circuits/arbiter.aag";
    private const string Lift = "samples/smv/lift.smv";

    private static readonly (string Model, string Formula, bool Holds)[] SafetyChecks =
    [
        (Scheduler, "always {!(e0 & e1)}", false),
        ("samples/peterson.kripke", "[A]always(len = 2 -> len < 3)", true),
        ("samples/gas-burner.kripke", "always({leak} -> len <= 1)", true),
        (Lift, "always({call[2]} -> len <= 11)", true),
        (Lift, "always({call[2]} -> len <= 10)", false),
        (Lift, "G (door = open -> Y door = closed | Y door = open)", true),
        (Arbiter, "always({req[0] & !grant[0]} -> len <= 9)", true),
        (Arbiter, "AG grant != 3", true),
        (Lift, "upon call[2], floor = 2 within 9", true),
        (Lift, "door = open lasts at least 2", false),
        (Arbiter, "G (rose(grant[1]) -> prev(req[1]))", true),
        (Lift, "G abs(floor - prev(floor)) <= 1", true),
        (Lift, "always({call[2]} -> count{changed(floor)} <= 3)", false),
        (Scheduler, "G (rose(e0) -> prev(r0))", true),
        ("tests/Faults/unfair-trap.smv", "AG place != trap", true),
        ("tests/Faults/unfair-trap.smv", "AG place != away", false),
    ];

    private readonly Scratch _scratch = new();

    [ToolFact(Abc)]
    public void AbcGivesEachExportedCheckItsVerdict()
    {
        foreach ((string model, string formula, bool holds) in SafetyChecks)
        {
            Run("convert", model, "--to", "aiger", "--property", formula, "-o", _scratch.At("check.aig")).ExitCode.Should().Be(0);
            AskAbc(_scratch.At("check.aig"), "pdr")
                .Should()
                .Contain(holds ? "Property proved" : "was asserted in frame", formula);
        }
    }

    [ToolFact(Abc)]
    public void AbcConfirmsTheWitnessOfEachEngine()
    {
        foreach (string engine in (string[])["auto", "symbolic", "sat"])
        {
            foreach ((string model, string formula, _) in SafetyChecks.Where(check => check.Holds))
            {
                JsonNode paths = Run(
                    model,
                    formula,
                    "--engine",
                    engine,
                    "--certificate",
                    _scratch.Root,
                    "--format",
                    "json"
                ).Results[0]["certificate"]!;
                IsInductive(paths["witness"]!.ToString()).Should().BeTrue($"{formula} is certified by {engine}");
                AskAbc(paths["model"]!.ToString(), "pdr").Should().Contain("Property proved");
            }
        }
    }

    [ToolFact(Abc)]
    public void ADamagedCertificateIsRejected()
    {
        JsonNode paths = Run(Lift, "always({call[2]} -> len <= 11)", "--certificate", _scratch.Root, "--format", "json").Results[
            0
        ]["certificate"]!;
        Run("convert", paths["witness"]!.ToString(), "--to", "aiger", "-o", _scratch.At("witness.aag")).ExitCode.Should().Be(0);
        string[] lines = File.ReadAllLines(_scratch.At("witness.aag"));
        int firstLatch = 1 + int.Parse(lines[0].Split(' ')[2], provider: null);
        IsInductive(Saved(lines)).Should().BeTrue();

        // The check alone is safe but has no invariant in it, and a latch that is stuck at 1 leaves the invariant.
        IsInductive(paths["model"]!.ToString()).Should().BeFalse();
        lines[firstLatch] = $"{lines[firstLatch].Split(' ')[0]} 1";
        IsInductive(Saved(lines)).Should().BeFalse();

        string Saved(string[] text)
        {
            Run(
                "convert",
                _scratch.Write("edited.aag", string.Join('\n', text) + "\n"),
                "--to",
                "aiger",
                "-o",
                _scratch.At("edited.aig")
            )
                .ExitCode.Should()
                .Be(0);
            return _scratch.At("edited.aig");
        }
    }

    [Fact]
    public void AViolationOfACircuitsOwnPropertyGetsATrace()
    {
        string circuit = _scratch.Write("delay.aag", "aag 2 1 1 0 0 2\n2\n4 2\n0\n4\n");
        Ran ran = Run(circuit, "--certificate", _scratch.At("out"), "--format", "json");
        (ran.ExitCode, string.Join(' ', ran.Field("verdict")), ran.Errors).Should().Be((1, "holds violated", ""));
        File.ReadAllText(ran.Results[1]["certificate"]!["witness"]!.ToString()).Should().MatchRegex("^1\nb1\n0\n1\n[01]\n\\.\n$");
    }

    [Fact]
    public void AnyOtherCheckGetsNoCertificateAndSaysSo()
    {
        Ran ran = Run(Scheduler, "[A]<A>true", "always {!(e0 & e1)}", "--certificate", _scratch.Root, "--format", "json");
        ran.Results.Select(result => (result["certificate"], result["warnings"]![0]!["code"]!.ToString()))
            .Should()
            .Equal((null, "no-certificate"), (null, "no-certificate"));
        Directory.GetFiles(_scratch.Root).Should().BeEmpty();
    }

    [Fact]
    public void AModelKeepsItsLettersAsACircuit()
    {
        Run("convert", Scheduler, "--to", "aiger", "-o", _scratch.At("scheduler.aig")).ExitCode.Should().Be(0);
        string[] formulas = ["[E]!(e0 & e1)", "[A](r0 -> <A>e0)", "G (e0 -> O r0)", "--format", "json"];
        Run([_scratch.At("scheduler.aig"), .. formulas])
            .Field("verdict")
            .Should()
            .Equal(Run([Scheduler, .. formulas]).Field("verdict"));
        Run("info", Arbiter, "--format", "json").Json["numbers"]!
            .AsArray()
            .Select(name => name!.ToString())
            .Should()
            .Contain(["req", "grant"]);
    }

    [Fact]
    public void ARaceByTurnsRepeatsItsOutput()
    {
        // Products of wide words defeat diagrams, and this one is kept equal to its twin.
        string model = _scratch.Write(
            "twins.smv",
            """
            MODULE main
            IVAR i : unsigned word[16];
            VAR a : unsigned word[16]; b : unsigned word[16];
            ASSIGN init(a) := 0ud16_1; init(b) := 0ud16_1; next(a) := a * i + 0ud16_1; next(b) := b * i + 0ud16_1;
            INVARSPEC a = b
            INVARSPEC a != 0ud16_12345
            """
        );
        Ran first = Run(model, "--jobs", "1");
        (first.ExitCode, first.Output.Split("engine sat").Length).Should().Be((1, 2), first.Output);
        Run(model, "--jobs", "1").Should().Be(first);
        Run(model, "--format", "json").Field("verdict").Should().Equal("holds", "violated");
    }

    [Fact]
    public void ADepthThatFindsNothingIsUndecided()
    {
        Ran ran = Run(Lift, "always({call[2]} -> len <= 10)", "--depth", "5");
        (ran.ExitCode, ran.Output.Contains("at most 5 states", StringComparison.Ordinal)).Should().Be((3, true));
        Run(Lift, "AF floor = 2", "--depth", "5").ExitCode.Should().Be(2);
    }

    public void Dispose() => _scratch.Dispose();

    private static string AskAbc(string circuit, string command) =>
        Start(Abc, ["-c", $"read {circuit}; logic; undc; strash; zero; fold; {command}"]).Output;

    /// <summary>Good at the reset, and good after every step from a good state.</summary>
    private static bool IsInductive(string witness) =>
        AskAbc(witness, "bmc3 -F 2").Contains("No output asserted", StringComparison.Ordinal)
        && AskAbc(witness, "ind -F 2").Contains("Networks are equivalent", StringComparison.Ordinal);
}
