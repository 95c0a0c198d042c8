using System.Globalization;
using System.Text;

namespace HsCheck.Benchmarks;

/// <summary>
/// Formulas over B, E and D, beside MONA on the same check in M2L-Str: a word is a track, with its states in binary.
/// </summary>
internal static class MonaComparison
{
    private const int Bits = 8;
    private const double Target = 0.05;

    public static void Run(Bench bench)
    {
        Run(bench, degree: 10);
        Run(bench, degree: 3);
    }

    private static void Run(Bench bench, int degree)
    {
        Twin p = Letter("p"),
            q = Letter("q"),
            r = Letter("r");
        Twin[] formulas =
        [
            Box("D", Implies(And(p, q), Not(r))),
            Box("E", Implies(Diamond("B", And(p, q)), Not(r))),
            Box("B", Implies(Diamond("D", p), Diamond("E", Diamond("B", p)))),
            Implies(Diamond("D", And(Diamond("B", p), Diamond("E", q))), Box("E", Not(And(q, r)))),
        ];
        Model model = Generators.RandomGraph(1 << Bits, degree);
        string file = model.Write(bench.At("mona.kripke"));
        Bench.Table(
            $"B, E and D on {model.States} states with {degree} transitions each",
            "Formula",
            "Verdict",
            "hscheck",
            "MONA",
            $"× MONA (target {Target})"
        );
        foreach (Twin formula in formulas)
        {
            File.WriteAllText(bench.At("check.mona"), Encode(model, formula));
            Sample[] runs = bench.Compare(5, [bench.HsCheck, file, formula.Hs], ["mona", "-q", "check.mona"]);
            string expected =
                runs[1].ExitCode != 0 ? throw new InvalidOperationException($"MONA failed: {runs[1].Output}")
                : runs[1].Output.Contains("Formula is valid", StringComparison.Ordinal) ? "holds"
                : "violated";
            double ratio = runs[0].Seconds / runs[1].Seconds;
            Bench.Row(
                $"`{formula.Hs}`",
                bench.Judged(runs[0].Verdict, runs[0].Verdict == expected),
                Bench.Time(runs[0]),
                Bench.Time(runs[1]),
                bench.Judged($"{ratio:0.000}", ratio <= Target)
            );
        }
    }

    private static string Encode(Model model, Twin formula)
    {
        var text = new StringBuilder(
            $"m2l-str;\nvar2 {string.Join(", ", Enumerable.Range(0, Bits).Select(bit => $"b{bit}"))};\n"
        );
        IEnumerable<int> states = Enumerable.Range(0, model.States);
        foreach (int state in states)
        {
            text.Append(
                CultureInfo.InvariantCulture,
                $"pred s{state}(var1 t) = {string.Join(" & ", Enumerable.Range(0, Bits).Select(bit => $"t {(((state >> bit) & 1) != 0 ? "in" : "notin")} b{bit}"))};\n"
            );
        }

        foreach (char letter in "pqr")
        {
            text.Append(
                CultureInfo.InvariantCulture,
                $"pred has_{letter}(var1 t) = {Any(states.Where(state => model.Labels[state].Contains(letter, StringComparison.Ordinal)), "t")};\n"
            );
        }

        text.Append(
            CultureInfo.InvariantCulture,
            $"pred step(var1 t, var1 u) = {string.Join(" | ", states.Select(state => $"(s{state}(t) & ({Any(model.Successors[state], "u")}))"))};\n"
        );
        text.Append("all1 x, y: (x = 0 & x < y & (all1 z: z <= y) & s0(x) & (all1 t, u: (t < y & u = t + 1) => step(t, u)))\n");
        return text.Append(CultureInfo.InvariantCulture, $"  => {formula.Mona("x", "y")};\n").ToString();

        static string Any(IEnumerable<int> states, string position) =>
            string.Join(" | ", states.Select(state => $"s{state}({position})"));
    }

    private static Twin Letter(string name) => new(name, (x, y) => $"(all1 t: ({x} <= t & t <= {y}) => has_{name}(t))");

    private static Twin Not(Twin f) => new($"!{f.Hs}", (x, y) => $"~{f.Mona(x, y)}");

    private static Twin And(Twin f, Twin g) => new($"({f.Hs} & {g.Hs})", (x, y) => $"({f.Mona(x, y)} & {g.Mona(x, y)})");

    private static Twin Implies(Twin f, Twin g) => new($"({f.Hs} -> {g.Hs})", (x, y) => $"({f.Mona(x, y)} => {g.Mona(x, y)})");

    private static Twin Box(string relation, Twin f) => Not(Diamond(relation, Not(f))) with { Hs = $"[{relation}]{f.Hs}" };

    private static Twin Diamond(string relation, Twin f) => new($"<{relation}>{f.Hs}", (x, y) => relation switch
            {
                "B" => $"(ex1 {y}b: {x} < {y}b & {y}b < {y} & {f.Mona(x, y + "b")})",
                "E" => $"(ex1 {x}e: {x} < {x}e & {x}e < {y} & {f.Mona(x + "e", y)})",
                _ => Diamond("B", Diamond("E", f)).Mona(x, y),
            });

    /// <summary>A formula in HS, and in M2L-Str about the stretch between two positions.</summary>
    private sealed record Twin(string Hs, Func<string, string, string> Mona);
}
