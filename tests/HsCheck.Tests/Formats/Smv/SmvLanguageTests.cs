using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Evidence;
using HsCheck.Formats.Smv;
using HsCheck.Formats.Smv.Encoders;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Formats.Smv.Interpreting;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resources;

namespace HsCheck.Tests.Formats.Smv;

/// <summary>The meaning of SMV. Each expected value is NuSMV 2.7.0's.</summary>
public sealed class SmvLanguageTests
{
    private const string Counter =
        "MODULE main IVAR go : boolean; VAR n : 0..3; ASSIGN init(n) := 0; next(n) := go ? (n + 1) mod 4 : n; DEFINE top := n = 3; moves := go & !top;";

    public static TheoryData<int> Seeds => Checks.Seeds(3);

    [Theory]
    [InlineData("-7 / 2 = -3 & -7 mod 2 = -1 & 7 mod -2 = 1 & 2147483647 + 1 < 0")]
    [InlineData("(FALSE -> FALSE -> FALSE) & (TRUE | TRUE xor TRUE) = FALSE & (TRUE ? FALSE : TRUE <-> FALSE)")]
    [InlineData("resize(0sb4_1011, 3) = 0sb3_111 & 0sb4_1000 >> 2 = 0sb4_1110 & 0ud4_15 << 4 = 0ud4_0 & 0h_f :: 0o_1 = 0ud7_121")]
    [InlineData("{1, 2} in 0..3 & !({1, 5} in 0..3) & 1 + 1 in {2} union 7 & count(TRUE, FALSE, TRUE) = 2")]
    [InlineData("0ud80_1 << 70 > 0ud80_5 & [[1, 2], [3, 4]][1][0] = 3")]
    public void ConstantsFold(string claim) => Verdicts($"MODULE main INVARSPEC {claim}").Should().Be("T");

    [Theory]
    [InlineData(
        "VAR x-1 : boolean; \"a b\" : 0..2; /-- a\ncomment --/ FROZENVAR f : boolean; IVAR i : 0..9; INVARSPEC x-1 | !x-1 -- end",
        12,
        "T"
    )]
    [InlineData(
        "VAR x : 0..3; y : 0..9; ASSIGN init(x) := 0; y := {x, 9}; TRANS next(x) = x + 1 INVARSPEC x < 3 SPEC AG x < 3 LTLSPEC FALSE INVARSPEC next(x) > x",
        8,
        "FTTT"
    )]
    [InlineData(
        "VAR a : array 1..2 of boolean; c : array 1..2 of boolean; ASSIGN init(a[1]) := TRUE; next(a) := c; c[1] := a[2]; c[2] := a[1]; SPEC AG (a[1] | a[2])",
        3,
        "T"
    )]
    [InlineData(
        "VAR x : boolean; m : inner(x, self); DEFINE k := TRUE; SPEC m.v = x & shared MODULE inner(v, top) ASSIGN init(v) := top.k; DEFINE top.shared := v; ISA more MODULE more SPEC v",
        2,
        "TT"
    )]
    [InlineData(
        "VAR x : 0..2; p : process add(x); ASSIGN init(x) := 0; SPEC AF x = 1 SPEC EG x = 0 LTLSPEC G F p.running -> F x = 2 MODULE add(v) ASSIGN next(v) := (v + 1) mod 3;",
        3,
        "FTT"
    )]
    [InlineData(
        "VAR a : boolean; b : boolean; COMPASSION (a, b) LTLSPEC G F a -> G F b SPEC AG (AG AF a -> AF b) SPEC !EG (a & !b)",
        4,
        "TTF"
    )]
    [InlineData(
        "VAR n : 0..7; ASSIGN init(n) := 0; next(n) := n < 7 ? n + 1 : n; SPEC EBF 2..3 n = 3 SPEC ABG 1..2 n = 1 SPEC A [n < 2 BU 1..2 n = 2] LTLSPEC H[1,2] FALSE & !O[1,2] TRUE & Z FALSE & !Y TRUE",
        8,
        "TFTT"
    )]
    [InlineData(
        "VAR x : 0..2; y : 0..4; ASSIGN y := x = 0 ? 0 : 4 / x; DEFINE gap := case x = 0 : 1; esac; INVARSPEC 4 / x >= 2 | x = 0",
        3,
        "T"
    )]
    [InlineData(
        "CONSTANTS far; DEFINE N := 2; VAR x : {near, 1}; w : word[N + 1]; r : -N..N; INIT w = 0ud3_0 TRANS next(w) = w INVAR r != 0 INVARSPEC x != far",
        8,
        "T"
    )]
    public void ModelsHaveTheirStatesAndVerdicts(string body, int states, string verdicts)
    {
        KripkeStructure.Parse($"MODULE main {body}").StateCount.Should().Be(states);
        Verdicts($"MODULE main {body}").Should().Be(verdicts);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheEncodingAgreesWithTheInterpreterOnEveryValuation(int seed)
    {
        var expressions = new SmvExpressions(new Generator(seed));
        for (int round = 0; round < Sweep.Rounds(60); round++)
        {
            string text = $"{SmvExpressions.Declarations} it := {expressions.Any(3)};";
            if (Flattened(text) is not { } flat)
                continue;
            var layout = new BitLayout(flat, new VariableOrder(flat, new Budget()).Bits([]));
            (var encoder, var kernel, Expr it) = (
                new ExprEncoder(layout, new Budget()),
                new Kernel(new Budget()),
                flat.Defines["it"]
            );
            kernel.AddVariables(layout.BitCount);
            Bdd[] number = kernel.DiagramsOf([.. Enumerable.Range(0, 64).Select(place => encoder.Number(it)[place])]);
            Bdd undefined = kernel.DiagramOf(encoder.Undefined(it));
            var disagreements = new List<string>();
            kernel.ForEach(
                kernel.DiagramOf(layout.Circuit.All(layout.Words.Select(word => word.IsValid))),
                Enumerable.Range(0, layout.BitCount).Select(Slots.Now),
                valuation =>
                {
                    BigInteger[] values = layout.ValuesIn(valuation, isNext: false);
                    long encoded = Enumerable
                        .Range(0, 64)
                        .Sum(place => kernel.Evaluate(number[place], valuation) ? 1L << place : 0);
                    if (new Interpreter(values, []).ValueOf(it) != (kernel.Evaluate(undefined, valuation) ? null : encoded))
                        disagreements.Add(string.Join(' ', values));
                }
            );
            disagreements.Should().BeEmpty("{0}", text);
        }

        // A constant subscript may be out of range.
        static FlatModel? Flattened(string text)
        {
            try
            {
                return ((SmvModel)KripkeStructure.Parse(text).Model).Flat;
            }
            catch (InputException error) when (error.Cause.Contains("subscript", StringComparison.Ordinal))
            {
                return null;
            }
        }
    }

    [Theory]
    [InlineData("{n + 1 <= 2 * n | n = 0} & first{!top & top = FALSE & top = false}", Verdict.Holds, "")]
    [InlineData("{n in 0..2 <-> !top} & {n in {0, 1, 2, 3}} & {n = 0 | 6 / n >= 2}", Verdict.Holds, "")]
    [InlineData("{n != 9}", Verdict.Holds, "unknown-value cannot-fail")]
    [InlineData("G (moves -> X n > 0) & (G F go -> F top)", Verdict.Holds, "")]
    [InlineData("[E]({n = 1} -> last{EF top & !AF top})", Verdict.Holds, "")]
    [InlineData("G !sofar(count{top} > 2)", Verdict.Violated, "")]
    public void FormulasSpeakOfVariablesDefinitionsAndInputs(string formula, Verdict verdict, string codes)
    {
        foreach (
            CheckResult result in new[] { Engine.Auto, Engine.Symbolic }.Select(engine =>
                Check(Counter, formula, new CheckOptions { Engine = engine })
            )
        )
        {
            (result.Verdict, result.Warnings.Codes()).Should().Be((verdict, codes));
        }
    }

    [Theory]
    [InlineData("{go}", "'go' is an input")]
    [InlineData("AG moves", "depends on the input 'go'")]
    [InlineData("G sofar(go)", "'go' is an input")]
    [InlineData("{6 / n > 1}", "'6 / n' divides by zero in the state (n = 0)")]
    [InlineData("{n * 9223372036854775807 > 1}", "overflows 64 bits in the state (n = 2)")]
    [InlineData("{top < 1}", "orders integers")]
    [InlineData("n", "is a variable, not a letter")]
    public void AFormulaThatDoesNotFitSaysWhy(string formula, string cause) =>
        ErrorOf(() => Check(Counter, formula)).Cause.Should().Contain(cause);

    [Fact]
    public void ACounterexampleHasTheInputsAndTheProcessOfEachStep()
    {
        Counterexample counted = Check(Counter, "{n < 2}").Counterexample!;
        counted.Track.Select(state => (state.Name, state.Variables["n"])).Should().Equal(("s0", 0L), ("s1", 1L), ("s2", 2L));
        counted.Moves.Select(move => move.Inputs["go"]).Should().Equal("TRUE", "TRUE");
        Check(KripkeStructure.Load(Repository.At("samples/smv/peterson.smv")), "{p1.pc != wait}")
            .Counterexample!.Moves.Select(move => move.Process)
            .Should()
            .Equal("p1", "p1");
    }

    [Fact]
    public void TheInterpreterRefusesAStepThatTheModelLacks()
    {
        Interpretation model = ((CircuitModel)KripkeStructure.Parse(Counter).Model).Interpret(new Budget());
        Valuation up = ((CircuitModel)KripkeStructure.Parse(Counter).Model).InitialTrace(States("s0 s1"), new Budget())!.Inputs[
            0
        ];
        Replayed("s0 s1").Should().ContainSingle();
        ErrorIn("s0 s2").Should().Contain("a step that the model lacks");
        ErrorIn("s0 s0").Should().Contain("a step that the model lacks");
        ErrorIn("s1 s2").Should().Contain("initial state");

        Valuation[] States(string names) => [.. names.Split(' ').Select(name => model.StateNamed(name)!.Value)];

        Move[] Replayed(string names) => TraceReplay.RequireInitial(model, DeadlockPolicy.Keep, new Trace(States(names), [up]));

        string ErrorIn(string names) =>
            FluentActions.Invoking(() => Replayed(names)).Should().Throw<InvalidOperationException>().Which.Message;
    }

    [Fact]
    public void WideWordsAreExactIntegers()
    {
        var model = KripkeStructure.Parse(
            "MODULE main VAR w : word[70]; v : word[70]; ASSIGN init(w) := !0ud70_0; next(w) := w;"
        );
        model.CountStates().Should().Be(BigInteger.One << 70);
        Check(model, "{w < 5}").Counterexample!.Track[0].Variables["w"].Should().Be((BigInteger.One << 70) - 1);
        ErrorOf(() => Check(model, "true", new CheckOptions { Engine = Engine.Descriptor }))
            .Cause.Should()
            .Contain("limit of 5000000");
    }

    [Fact]
    public void AnInvariantIsRefutedBeforeTheStatesAreFound()
    {
        var model = KripkeStructure.Parse(
            "MODULE main VAR w : word[60]; ASSIGN init(w) := 0ud60_0; next(w) := w + 0ud60_1; INVARSPEC w < 0ud60_5"
        );
        ModelChecker.Check(model, model.Properties[0].Formula!).Counterexample!.Track.Should().HaveCount(6);
    }

    [Fact]
    public void AHundredProcessesAreNeverListed()
    {
        const int Count = 100;
        string cells = string.Concat(Enumerable.Range(0, Count).Select(i => $"c{i} : cell(who = {i});\n"));
        var model = KripkeStructure.Parse(
            $"MODULE main IVAR who : 0..{Count - 1}; VAR {cells} MODULE cell(go) VAR n : 0..2; ASSIGN init(n) := 0; next(n) := go ? (n + 1) mod 3 : n; FAIRNESS go"
        );
        model.CountStates().Should().Be(BigInteger.Pow(3, Count));
        Check(model, "[D]({c1.n = 2} -> <~E><B>{c1.n = 1})").Verdict.Should().Be(Verdict.Holds);
        Check(model, "G (c1.n = 1 -> F c1.n = 2)").Verdict.Should().Be(Verdict.Holds);
        Check(model, "[E]({c1.n = 1} -> len <= 1000)").Counterexample!.Track.Should().HaveCount(1002);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ATransThatListsMovesMeansTheSameSplitAsWhole(int seed)
    {
        var generator = new Generator(seed);
        string[] variables = ["a", "b", "c"];
        for (int round = 0; round < 30; round++)
        {
            (string Guard, string Effect)[] moves =
            [
                .. Enumerable.Range(0, 5).Select(_ => (Guard(), Effect(generator.Pick(variables)))),
            ];
            string trans =
                round % 2 == 0
                    ? string.Join(" | ", moves.Select(move => $"{move.Guard} & {move.Effect}"))
                    : $"case {string.Concat(moves.Select(move => $"{move.Guard} : {move.Effect}; "))} TRUE : {Effect("a")}; esac";
            string text =
                $"MODULE main IVAR i : 0..2; VAR a : 0..2; b : 0..2; c : 0..2; INIT a + b + c = 0 INVAR a + c < 4 TRANS {trans} FAIRNESS i = 1";
            (KripkeStructure split, KripkeStructure whole) = (
                Read(text, new Tuning { InterleavedShare = 1 }),
                Read(text, new Tuning { InterleavedShare = 0 })
            );

            LinesOf(split).Should().Equal(LinesOf(whole), text);
            Check(split, "G F a = b").Verdict.Should().Be(Check(whole, "G F a = b").Verdict, text);
        }

        // The two number their states differently.
        static IEnumerable<string> LinesOf(KripkeStructure model) =>
            from line in model.Model.AsKripke(DeadlockPolicy.Keep).Split('\n')
            orderby line
            select string.Join(' ', line.Split(' ').Order());

        string Guard() =>
            $"{generator.Pick([.. variables, "i", "i"])} {generator.Pick(["=", "!=", "<="])} {generator.Random.Next(3)}";

        string Effect(string changed) =>
            string.Join(
                " & ",
                variables.Select(name => $"next({name}) = {(name == changed ? generator.Pick([$"{name} + 1", "i", "0"]) : name)}")
            );
    }

    [Fact]
    public void APropertyOfOneModelIsRefusedOnAnother() =>
        ErrorOf(() =>
            ModelChecker.Check(
                KripkeStructure.Parse(Counter),
                KripkeStructure.Parse($"{Counter} SPEC top").Properties[0].Formula!
            )
        )
            .Cause.Should()
            .Contain("another model");

    private static string Verdicts(string text)
    {
        var model = KripkeStructure.Parse(text);
        return string.Concat(
            model.Properties.Select(property => ModelChecker.Check(model, property.Formula!).Verdict == Verdict.Holds ? 'T' : 'F')
        );
    }
}
