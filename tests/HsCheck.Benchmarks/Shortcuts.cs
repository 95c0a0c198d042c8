namespace HsCheck.Benchmarks;

/// <summary>Questions about SMV models that need only a part of the work, each beside a twin that plainly does.</summary>
internal static class Shortcuts
{
    private const int Target = 3;

    public static void Run(Bench bench, string? nusmv)
    {
        (string cone, string past, string bound) = (Fault("cone"), Fault("past-bound"), Fault("compassion-bound"));
        string alone = Write("alone", File.ReadAllLines(cone).Select(WithoutCounter));
        string invariant = Write("invariant", [.. File.ReadAllLines(cone)[..^1], "INVARSPEC c != 0ud32_5"]);
        string guarded = Write("guarded", [.. File.ReadAllLines(invariant), "TRANS req -> next(c) != 0ud32_9", "FAIRNESS ack"]);

        Bench.Table("Shortcuts beside their twins", "Input", "Verdict", "Time", "Twin", "Its time", "× twin");
        Row("12 users with `COMPASSION`", [Users(12, true)], "with `JUSTICE`", [Users(12, false)]);
        Row("30 users with `COMPASSION`", [Users(30, true)], "with `JUSTICE`", [Users(30, false)]);
        Row("`G (eat1 -> F[0,200] think1)` with `COMPASSION`", [bound], "without", [Fault("compassion-bound-twin")]);
        Row("`AG (req -> AX ack)` beside a 32-bit counter", [cone], "no counter", [alone]);
        foreach (string formula in new[] { "AG c != 5", "G c != 5", "[E]!last{c = 5}" })
        {
            Row($"`{formula}` on that counter", [cone, formula], "`INVARSPEC`", [invariant]);
            Row("The same with dead ends and fairness", [guarded, formula], "`INVARSPEC`", [guarded]);
        }

        foreach (int steps in new[] { 200, 6_000 })
        {
            string formula = $"G (eat1 -> O[0,{steps}] wait1)";
            Row($"`{formula}`", [past, formula], $"`F[0,{steps}]`", [past, $"G (eat1 -> F[0,{steps}] think1)"]);
        }

        if (nusmv is not null)
            Row("30 users with `COMPASSION`", [Users(30, true)], "NuSMV", [Users(30, true)], nusmv, target: 1);

        string Write(string name, IEnumerable<string> lines)
        {
            File.WriteAllLines(bench.At($"{name}.smv"), lines);
            return bench.At($"{name}.smv");
        }

        string Users(int count, bool isCompassionate) =>
            Write($"users-{count}-{isCompassionate}", UsersOfALock(count, isCompassionate));

        void Row(string input, string[] arguments, string twin, string[] twinArguments, string? peer = null, int target = Target)
        {
            Sample[] runs = bench.Compare(
                7,
                [bench.HsCheck, .. arguments, "--timeout", "20"],
                [peer ?? bench.HsCheck, .. twinArguments]
            );
            double ratio = runs[0].Seconds / runs[1].Seconds;
            string judged = bench.Judged($"{ratio:0.0}", ratio <= target && runs[0].Verdict != "unknown");
            Bench.Row(input, runs[0].Verdict, Bench.Time(runs[0]), twin, Bench.Time(runs[1]), judged);
        }
    }

    private static string Fault(string name) => Path.GetFullPath($"tests/Faults/{name}.smv");

    private static string WithoutCounter(string line) =>
        line.Replace("c : unsigned word[32]; ", "", StringComparison.Ordinal)
            .Replace("init(c) := 0ud32_0; next(c) := c + 0ud32_1; ", "", StringComparison.Ordinal);

    private static IEnumerable<string> UsersOfALock(int count, bool isCompassionate) =>
        [
            .. File.ReadLines(Fault(isCompassionate ? "compassion-12" : "compassion-12-twin-justice"))
                .TakeWhile(line => line != "MODULE main"),
            $"MODULE main IVAR who : 0..{count - 1}; VAR",
            .. Enumerable.Range(0, count).Select(user => $"u{user} : user(who = {user}, free);"),
            $"DEFINE free := {string.Join(" & ", Enumerable.Range(0, count).Select(user => $"u{user}.pc != crit"))};",
            "LTLSPEC G (u0.pc = want -> F u0.pc = crit)",
        ];
}
