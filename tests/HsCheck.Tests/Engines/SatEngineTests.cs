using HsCheck.Checking;
using HsCheck.Circuits;
using HsCheck.Formats;
using HsCheck.Formats.Aiger;
using HsCheck.Input;
using HsCheck.Resources;
using HsCheck.Sat.Proving;

namespace HsCheck.Tests.Engines;

public sealed class SatEngineTests
{
    private const string Counter = "MODULE main VAR c : 0..9; ASSIGN init(c) := 0; next(c) := (c + 1) mod 10;";

    private static readonly CheckOptions Sat = new() { Engine = Engine.Sat };

    public static TheoryData<int> Seeds => Checks.Seeds(3);

    [Theory]
    [InlineData("universal", 167)]
    [InlineData("full", 41)]
    [InlineData("non-strict", 52)]
    [InlineData("extended", 123)]
    [InlineData("chop", 122)]
    [InlineData("dead-ends", 95)]
    [InlineData("measures", 139)]
    [InlineData("ctl", 80)]
    [InlineData("ltl", 300)]
    [InlineData("sofar", 300)]
    public void TheCorpusHasItsVerdictsAndEachShortestIsOne(string file, int eligible)
    {
        Case[] taken = Array.FindAll(Corpus<Case>(file, 300), line =>
            Takes(Engine.Sat, Formula.Parse(line.Formula))
        );
        taken.Length.Should().Be(eligible);
        foreach (
            (Case line, Tuning tuning) in new[] { Tuning.Default, Thresholds.Frugal, Thresholds.Eager }.SelectMany(
                tuning => Sweep.Share(taken, tuning),
                (tuning, line) => (line, tuning)
            )
        )
        {
            CheckOptions options = Sat with
            {
                Semantics = Spellings.Find<Semantics>(line.Semantics)!.Value,
                Deadlocks = DeadlockPolicy.Keep,
                Fairness = Array.ConvertAll(line.Fairness ?? [], Formula.ParseState),
                Tuning = tuning,
            };
            CheckResult result = Check(line.Model, line.Formula, options);
            (result.Verdict.Spelling(), result.Engine).Should().Be((line.Verdict, Engine.Sat), "{0}", line);
            if (result.Counterexample is { IsShortest: true } found)
                found.Track.Count.Should().Be(line.Shortest, "{0}", line);
        }
    }

    [Fact]
    public void OwnPropertiesAreAsNuSmvHasThem()
    {
        int decided = 0;
        foreach (SmvCase line in Corpus<SmvCase>("smv", 400))
        {
            var model = KripkeStructure.Parse(line.Model);
            foreach (
                (ModelProperty property, bool holds) in model
                    .Properties.Zip(line.Holds)
                    .Where(pair => Takes(Engine.Sat, pair.First.Formula!))
            )
            {
                ModelChecker
                    .Check(model, property.Formula!, Sat)
                    .Verdict.Should()
                    .Be(holds ? Verdict.Holds : Verdict.Violated, "{0} in {1}", property.Name, line.Model);
                decided++;
            }
        }

        decided.Should().BeGreaterThan(400);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void OnProgramsItAgreesWithTheDiagramsAloneAndInARace(int seed)
    {
        var random = new Generator(seed);
        int racesWon = 0;
        for (int round = 0; round < 200; round++)
        {
            (KripkeStructure model, string text) = new SmvModels(random).Draw(compassions: round % 7 == 0 ? 1 : 0);
            var formula = Formula.Parse(
                round % 3 == 0 ? $"{random.Pick(["G", "X", "G F"])} {random.Ltl(2)}" : SafetyCheck(random)
            );
            var options = new CheckOptions
            {
                Semantics = random.Semantics(),
                Deadlocks = random.Pick([DeadlockPolicy.Keep, DeadlockPolicy.Keep, DeadlockPolicy.Loop]),
            };
            CheckResult expected = ModelChecker.Check(model, formula, options with { Engine = Engine.Symbolic });
            CheckResult alone = ModelChecker.Check(
                model,
                formula,
                options with
                {
                    Engine = Engine.Sat,
                    Format = ReportFormat.Html,
                }
            );
            CheckResult raced = ModelChecker.Check(
                model,
                formula,
                options with
                {
                    Tuning = new() { HeadStart = 0 },
                    TakesTurns = round % 2 == 0,
                }
            );
            string because = $"{formula} is checked with {options} on\n{text}";

            (alone.Verdict, raced.Verdict).Should().Be((expected.Verdict, expected.Verdict), because);
            (alone.Explanation is null).Should().Be(alone.Verdict == Verdict.Holds, because);
            (Doubts(alone), Doubts(raced)).Should().Be((Doubts(expected), Doubts(expected)), because);
            if (alone.Counterexample is { IsShortest: true } found)
                found.Track.Count.Should().Be(expected.Counterexample!.Track.Count, because);
            racesWon += raced.Engine == Engine.Sat ? 1 : 0;
        }

        racesWon.Should().BeGreaterThan(90);

        static string Doubts(CheckResult result) => result.Warnings.DistinctBy(warning => warning.Code).Codes();
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryEngineCertifiesAndAnExportedCheckHasItsVerdict(int seed)
    {
        var random = new Generator(50 + seed);
        int certified = 0;
        for (int round = 0; round < 150; round++)
        {
            string text =
                round % 2 == 0 ? new SmvModels(random).Draw().Text : random.Model(6, 2, fewestSuccessors: round % 3 == 0 ? 0 : 1);
            var model = KripkeStructure.Parse(text);
            var formula = Formula.Parse(SafetyCheck(random));
            var options = new CheckOptions
            {
                Semantics = random.Semantics(),
                Deadlocks = random.Pick([DeadlockPolicy.Keep, DeadlockPolicy.Loop]),
                IncludesCertificate = true,
            };
            CheckResult result = ModelChecker.Check(
                model,
                formula,
                options with
                {
                    Engine = random.Pick([Engine.Auto, Engine.Symbolic, Engine.Sat]),
                }
            );
            AigerCircuit exported = CircuitExport.OfCheck(model.AsModel(), formula, options);
            KripkeStructure circuit = new(Read(AigerWriter.Bytes(exported, isBinary: round % 4 < 2)));
            Verdict asCircuit = ModelChecker.Check(circuit, circuit.Properties.Single().Formula!).Verdict;

            asCircuit.Should().Be(result.Verdict, $"{formula} has one verdict");
            (result.Certificate is null, result.Warnings.Codes().Contains("no-certificate", StringComparison.Ordinal))
                .Should()
                .Be((asCircuit == Verdict.Violated, asCircuit == Verdict.Violated), $"{formula} is checked");
            if (result.Certificate is not { } certificate)
                continue;
            certified++;
            AigerCircuit witness = Read(certificate.Witness.ToArray()).File;
            Induction
                .Proves(witness.Netlist with { Bad = witness.Bads[0] }, !witness.Bads[0], new Budget())
                .Should()
                .BeTrue($"the witness of {formula} is inductive");
        }

        certified.Should().BeGreaterThan(20);

        static AigerModel Read(byte[] bytes) => (AigerModel)ModelLoader.Read(new MemoryStream(bytes), "circuit", new Budget());
    }

    [Theory]
    [InlineData("{c != 7}", 7, Verdict.Unknown)]
    [InlineData("{c != 7}", 8, Verdict.Violated)]
    [InlineData("{c != 10}", 3, Verdict.Holds)]
    [InlineData("G c != 7", 8, Verdict.Violated)]
    [InlineData("F G c != 7", 9, Verdict.Unknown)]
    [InlineData("F G c != 7", 20, Verdict.Violated)]
    public void ADepthBoundsTheCounterexampleAndIsNoProof(string formula, int depth, Verdict verdict)
    {
        CheckResult result = Check(Counter, formula, new CheckOptions { Depth = depth });
        (result.Verdict, result.Engine, result.Counterexample?.Track.Count > depth).Should().Be((verdict, Engine.Sat, false));
    }

    [Fact]
    public void ALongBoundIsABinaryCounter()
    {
        Netlist check = CircuitExport
            .OfCheck(KripkeStructure.Parse(Counter).AsModel(), Formula.Parse("always({c < 9} -> len <= 100000)"), new())
            .Netlist;
        check.Latches.Length.Should().BeLessThan(50);
    }

    [Theory]
    [InlineData(Counter, "always({c > 20} -> len < 3)", "letter-never-holds")]
    [InlineData(
        "MODULE main VAR a : boolean; b : boolean; ASSIGN init(a) := FALSE; next(a) := a;",
        "G (a -> F b)",
        "letter-never-holds"
    )]
    [InlineData(
        "MODULE main VAR c : 0..3; INIT c = 0 TRANS next(c) = c + 1",
        "G F c = 9",
        "unknown-value deadlocks-kept no-fair-run"
    )]
    [InlineData("MODULE main VAR c : 0..2; INIT c = 0 TRANS c = 0 & next(c) < 2", "AG c != 1", "deadlocks-kept hidden-from-runs")]
    public void AnEmptyPassIsWarnedOfAsOnDiagrams(string model, string formula, string codes) =>
        Check(model, formula, Sat).Warnings.Select(warning => warning.Code).Should().Contain(codes.Split(' '));

    [Fact]
    public void OnlyAReachableDivisionByZeroIsAnError()
    {
        const string Program = "MODULE main VAR c : 0..9; ASSIGN init(c) := 2; next(c) := min(c + 1, 9);";
        Check(Program, "{10 / c > 0}", Sat).Verdict.Should().Be(Verdict.Holds);
        ErrorOf(() => Check(Program, "{10 / (c - 5) < 20}", Sat))
            .Message.Should()
            .Contain("divides by zero")
            .And.Contain("c = 5");
    }

    [Theory]
    [InlineData("<A>r0")]
    [InlineData("AF r0")]
    [InlineData("[E]<A>r0")]
    public void OtherFormulasAreRefused(string formula) =>
        ErrorOf(() => Check(Scheduler, formula, Sat)).Message.Should().Contain("only LTL and safety checks");

    private static string SafetyCheck(Generator random)
    {
        string[] measures =
        [
            "sum{n} <= 4",
            "max{n} - min{n} < 2",
            "len <= 4 -> 2 * count{p0} <= len + first{n}",
            "last{n} + count{p1} != 3",
            "match(p0 .* {!p1})",
            "len < 4",
        ];
        string Leaf() =>
            random.Random.Next(3) == 0
                ? $"({random.Pick(measures)})"
                : random.Pick([random.Letter(), "first{p0}", "last{p1}", "some{p2}"]);
        string Inside(int depth) => random.Formula(depth, ["B", "E", "D"], Leaf);
        return random.Random.Next(8) switch
        {
            6 => string.Format(
                provider: null,
                random.Pick([
                    "G {0} & G {1}",
                    "!!G ({0} | {1})",
                    "AG ({0} -> AX {1})",
                    "G ({0} -> F[0,2] {1})",
                    "{0} W {1}",
                    "!EF ({0} & EX {1})",
                    "X ({0} | Y {1})",
                ]),
                random.Letter(),
                random.Letter()
            ),
            7 => $"[A]({Inside(1)} & [A]{Inside(1)}) & {random.Pick(["", "[A]", "[A][A]"])}({Inside(1)} | {Inside(1)})",
            0 => string.Format(
                provider: null,
                random.Pick(["AG {0}", "G {0}", "!EF !{0}", "!F !{0}"]),
                $"({random.Boolean(2, random.Letter)} | p0)"
            ),
            1 =>
                $"G ({random.Letter()} -> {random.Pick(["Y ", "O[0,2] ", "p0 S ", "H "])}{random.Letter()} | sofar({Inside(1)}))",
            2 => $"{random.Pick(["!", "", "[E]!"])}({Inside(1)} ; {Inside(1)})",
            _ => $"{random.Pick(["", "[A]", "[A][A]", "always ", "[A]always "])}({Inside(2)} | {Inside(1)})",
        };
    }

    private sealed record Case(string Model, string Formula, string Semantics, string[]? Fairness, string Verdict, int? Shortest);

    private sealed record SmvCase(string Model, bool[] Holds);
}
