using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using HsCheck.Logic;

namespace HsCheck.Tests.Logic;

/// <summary>Each word against the same model or recording with its value spelt out as a variable.</summary>
public sealed partial class WordProperties
{
    // A condition with a word, and the same in SMV, where a name with 1 or 2 after it is that of so many states before.
    private static readonly (string Word, string Spelt)[] Words =
    [
        ("prev(p0)", "a1"),
        ("rose(p0)", "p0 & !a1"),
        ("fell(p0 & p1)", "!(p0 & p1) & b1"),
        ("changed(p0)", "p0 != a1"),
        ("changed(n)", "n != n1"),
        ("n - prev(n) >= 1", "n - n1 >= 1"),
        ("prev(2 * n + 1) > n", "2 * n1 + 1 > n"),
        ("prev(prev(n)) = n", "n2 = n"),
        ("prev(rose(p0))", "r1"),
        ("prev(m) = idle", "m1 = idle"),
        ("changed(m)", "m != m1"),
        ("prev(m) matches \"^b.s\"", "m1 = busy"),
        ("m matches \"l|z\"", "m = idle"),
        ("abs(n - 4) <= min(n, 2)", "abs(n - 4) <= min(n, 2)"),
        ("max(n, 3, prev(n)) div 2 = 2", "max(max(n, 3), n1) / 2 = 2"),
        ("n[1]", "n / 2 mod 2 = 1"),
        ("prev(n[2:1]) = 2'b01", "n1 / 2 = 1"),
        ("signed(n[2:0]) < -1", "n in 4..6"),
        ("2 <= n < 5", "n in 2..4"),
        ("n / 8 >= 40%", "n >= 4"),
    ];

    public static TheoryData<int> Seeds => Checks.Seeds(4);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void OnAModelEachWordIsItsVariable(int seed)
    {
        var random = new Generator(2700 + seed, letterCount: 4);
        for (int round = 0; round < 3 * Words.Length; round++)
        {
            (string word, string spelt) = Words[round % Words.Length];
            DeadlockPolicy policy = random.Pick([DeadlockPolicy.Keep, DeadlockPolicy.Loop]);
            (string program, string withMemory) = Programs(random, spelt, word, policy);
            (var symbolic, var reference) = (KripkeStructure.Parse(program), KripkeStructure.Parse(withMemory));
            KripkeStructure listed = KripkeStructure.Parse(symbolic.AsKripke() + "\nprops p0 p1 p2\n");
            var options = new CheckOptions
            {
                Semantics = random.Semantics(),
                Deadlocks = policy,
                Time = random.Pick([Time.Branching, Time.Branching, Time.LinearPast, Time.Linear]),
            };
            for (int turn = 0; turn < 4; turn++)
            {
                string shape = turn switch
                {
                    0 =>
                        $"always({random.Formula(1, ["B", "E"], () => random.Pick(["p3", "first{p3}", "last{p1}", "count{p3} <= 1"]))} | p3)",
                    1 => $"G ({random.Ltl(2)} | {random.Pick(["p3", "!p3"])})",
                    2 => $"AG ({random.Ctl(1)} | EX p3)",
                    _ => $"[A]({random.Formula(2, Generator.All, random.Letter)} | some{{p3}})",
                };
                (var plain, var worded) = (
                    Formula.Parse(shape),
                    Formula.Parse(shape.Replace("p3", $"{{{word}}}", StringComparison.Ordinal))
                );
                Formula.Parse($"{worded}").ToString().Should().Be($"{worded}");
                CheckResult expected = ModelChecker.Check(reference, plain, options);
                Engine[] engines = [Engine.Auto, .. Enum.GetValues<Engine>().Where(each => Takes(each, worded, options))];
                foreach (
                    (KripkeStructure model, Engine engine) in engines.SelectMany(each =>
                        new[] { (symbolic, each), (listed, each) }
                    )
                )
                {
                    CheckResult found = ModelChecker.Check(model, worded, options with { Engine = engine });
                    string because =
                        $"{worded} is checked by {engine}, {options.Semantics}, {options.Time}, {policy}, on\n{program}";
                    found.Verdict.Should().Be(expected.Verdict, because);
                    if (plain.Language == Language.Hs && found.Counterexample?.IsShortest == true)
                        (found.Counterexample?.Track.Count).Should().Be(expected.Counterexample?.Track.Count, because);
                    (found.Counterexample?.Track ?? [])
                        .SelectMany(state => state.Letters.Concat(state.Variables.Keys))
                        .Should()
                        .NotContain(name => name.Contains('('));
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void OnARecordingEachWordIsItsColumnInEveryCase(int seed)
    {
        var random = new Generator(2710 + seed);
        foreach ((string word, string spelt) in Words)
        {
            var table = new StringBuilder("id,p0,p1,n,m,a1,b1,r1,n1,n2,m1\n");
            var last = new Dictionary<int, (int P0, int P1, int N, string M, int A1, int N1)>();
            for (int row = 0; row < 60; row++)
            {
                (int id, int p0, int p1, int n) = (
                    random.Random.Next(3),
                    random.Random.Next(2),
                    random.Random.Next(2),
                    random.Random.Next(8)
                );
                string m = random.Pick(["idle", "busy", "done"]);
                (int P0, int P1, int N, string M, int A1, int N1) before = last.GetValueOrDefault(id, (p0, p1, n, m, p0, n));
                table.Append(
                    CultureInfo.InvariantCulture,
                    $"{id},{p0},{p1},{n},{m},{before.P0},{before.P0 & before.P1},{before.P0 & (1 - before.A1)},{before.N},{before.N1},{before.M}\n"
                );
                last[id] = (p0, p1, n, m, before.P0, before.N);
            }

            (var recording, var options) = (KripkeStructure.Parse(table.ToString()), new CheckOptions { Case = "id" });
            string[] expected = Rows(recording.Find($"{{{spelt}}}", minimal: true, options: options));
            expected.Should().NotBeEmpty();
            Rows(recording.Find($"{{{word}}}", minimal: true, options: options)).Should().Equal(expected, word);
            recording.Evaluate($"G ({word})", options: options).Results.Should().OnlyContain(result => result.Error == null);
        }

        static string[] Rows(FindReport found) => [.. found.Stretches.Select(rows => rows.Text())];
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EachWordOverStretchesIsItsLongerSpelling(int seed)
    {
        (string Word, string Spelt)[] pairs =
        [
            ("elapsed >= 2", "len >= 3"),
            ("sum{n} / elapsed <= 1.5", "2 * sum{n} <= 3 * len - 3"),
            ("share{p0} >= 40%", "5 * count{p0} >= 2 * len"),
            ("abs(last{n} - first{n}) <= 1", "last{n} - first{n} <= 1 & first{n} - last{n} <= 1"),
            ("2 - abs(max{n} - 1) = first{n}", "max{n} >= 1 & 3 - max{n} = first{n} | max{n} < 1 & 1 + max{n} = first{n}"),
            ("2 <= len < 4", "len >= 2 & len < 4"),
            ("count{p1} in 1..2", "count{p1} >= 1 & count{p1} <= 2"),
            ("len in {1, 3}", "len = 1 | len = 3"),
            ("match(p0[*2] .[*0..2])", "match(p0 p0 .? .?)"),
            ("match((p1 | p2 p0)[*2..] p1[*0])", "match((p1 | p2 p0) (p1 | p2 p0)+)"),
            ("last{EF[2,] p0}", "last{EX EX EF p0}"),
            ("first{A[p1 U[1,] p0]}", "first{p1 & AX A[p1 U p0]}"),
        ];
        var random = new Generator(2720 + seed);
        foreach ((string word, string spelt) in Enumerable.Repeat(pairs, 3).SelectMany(each => each))
        {
            string text = random.Model(5, 2);
            var model = KripkeStructure.Parse(text);
            var same = Formula.Parse($"always(len <= 6 -> (({word}) <-> ({spelt})))");
            Formula.Parse($"{same}").ToString().Should().Be($"{same}");
            foreach (Engine engine in (Engine[])[Engine.Representative, Engine.Symbolic, same.HasCtl ? Engine.Auto : Engine.Sat])
            {
                var options = new CheckOptions { Engine = engine, Semantics = Semantics.NonStrict };
                ModelChecker.Check(model, same, options).Verdict.Should().Be(Verdict.Holds, $"{same} by {engine} on\n{text}");
                foreach (string negation in (string[])["", "!"])
                {
                    int? LengthOf(string body) =>
                        Checks.Check(model, $"always(len in 1..6 -> {negation}({body}))", options).Counterexample?.Track.Count;
                    LengthOf(word).Should().Be(LengthOf(spelt), $"{negation}{word} by {engine} on\n{text}");
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AnOpenBoundIsSoManyStepsAndThenNone(int seed)
    {
        var random = new Generator(2730 + seed);
        (string Word, string Spelt)[] pairs =
        [
            ("F[2,] p0", "X X F p0"),
            ("G[1,] p0", "!X F !p0"),
            ("p0 U[2,] p1", "p0 & X (p0 & X (p0 U p1))"),
            ("O[2,] p0", "Y Y O p0"),
            ("H[1,] p0", "Z H p0"),
            ("p0 S[1,] p1", "p0 & Y (p0 S p1)"),
        ];
        foreach ((string word, string spelt) in pairs)
        {
            string rows =
                "p0,p1\n"
                + string.Concat(
                    Enumerable.Range(0, 30).Select(_ => $"{Math.Min(1, random.Random.Next(4))},{random.Random.Next(2)}\n")
                );
            foreach (string source in (string[])[random.Model(6, 2), rows])
                Checks.Check(source, $"G (({word}) <-> ({spelt}))").Verdict.Should().Be(Verdict.Holds, $"{word} on\n{source}");
        }
    }

    private static bool Takes(Engine engine, Formula formula, CheckOptions options) =>
        engine is not (Engine.Auto or Engine.Recording)
        && Checking.Plan.Obstacle(engine, Resolving.Property.Unresolved(formula, options.Time)) is null;

    /// <summary>A random graph in SMV, and the same with just the variables that a word remembers, and any loops written out.</summary>
    private static (string Plain, string Spelt) Programs(Generator random, string spelt, string word, DeadlockPolicy policy)
    {
        int count = random.Random.Next(3, 8);
        int[][] next =
        [
            .. Enumerable
                .Range(0, count)
                .Select(state =>
                    Enumerable
                        .Range(0, random.Random.Next(state == 0 ? 1 : 0, 4))
                        .Select(_ => random.Random.Next(count))
                        .ToArray()
                ),
        ];
        string head =
            $"MODULE main\nVAR s : 0..{count - 1}; n : 0..7; m : {{idle, busy, done}};\nINIT s in {{0, {random.Random.Next(count)}}}\n"
            + $"ASSIGN n := {Cases(() => $"{random.Random.Next(8)}")}; m := {Cases(() => random.Pick(["idle", "busy", "done"]))};\n"
            + string.Concat(
                Enumerable
                    .Range(0, 3)
                    .Select(letter => $"DEFINE p{letter} := {Cases(() => random.Pick(["TRUE", "TRUE", "FALSE"]))};\n")
            );
        (string Name, string Type, string Value)[] memories =
        [
            ("a1", "boolean", "p0"),
            ("b1", "boolean", "p0 & p1"),
            ("r1", "boolean", "p0 & !a1"),
            ("n1", "0..7", "n"),
            ("n2", "0..7", "n1"),
            ("m1", "{idle, busy, done}", "m"),
        ];
        HashSet<string> needed =
        [
            .. Name()
                .Matches(
                    spelt + (word.Contains("prev(prev", StringComparison.Ordinal) ? " n1" : "") + (spelt == "r1" ? " a1" : "")
                )
                .Select(name => name.Value),
        ];
        IEnumerable<string> variables =
            from memory in memories
            where needed.Contains(memory.Name)
            select $"VAR {memory.Name} : {memory.Type};\nASSIGN init({memory.Name}) := {memory.Value}; next({memory.Name}) := {memory.Value};\n";
        return (
            head + Steps(hasLoops: false),
            $"{head}{Steps(policy == DeadlockPolicy.Loop)}{string.Concat(variables)}DEFINE p3 := {spelt};\n"
        );

        string Cases(Func<string> value) =>
            $"case {string.Concat(Enumerable.Range(1, count - 1).Select(state => $"s = {state} : {value()}; "))}TRUE : {value()}; esac";

        string Steps(bool hasLoops) =>
            $"TRANS {string.Join(" | ", next.Index().SelectMany(each => (hasLoops && each.Item is [] ? [each.Index] : each.Item).Select(target => $"s = {each.Index} & next(s) = {target}")))}\n";
    }

    [GeneratedRegex(@"\b[abrnm][12]\b")]
    private static partial Regex Name();
}
