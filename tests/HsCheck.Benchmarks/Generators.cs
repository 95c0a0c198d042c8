namespace HsCheck.Benchmarks;

/// <summary>A generated Kripke structure. State 0 is initial.</summary>
internal sealed record Model(IReadOnlyList<string> Labels, IReadOnlyList<int[]> Successors)
{
    public int States => Labels.Count;

    public long Transitions => Successors.Sum(row => (long)row.Length);

    public string Write(string path)
    {
        using var writer = new StreamWriter(path);
        writer.Write("init s0\n");
        for (int state = 0; state < States; state++)
            writer.Write($"s{state} {{{Labels[state]}}} -> s{string.Join(" s", Successors[state])}\n");
        return path;
    }
}

/// <summary>Seeded models and instances.</summary>
internal static class Generators
{
    private static readonly string[] Letters = ["p", "q", "r"];

    /// <summary>
    /// A ring with random further transitions. p, q and r each label about half the states, but no state has all three.
    /// </summary>
    public static Model RandomGraph(int states, int degree = 10)
    {
        var random = new Random(1);
        return new Model(
            [
                .. Enumerable
                    .Range(0, states)
                    .Select(_ => random.Next(7))
                    .Select(bits => string.Join(' ', Letters.Where((_, index) => ((bits >> index) & 1) != 0))),
            ],
            [
                .. Enumerable
                    .Range(0, states)
                    .Select(state =>
                        (int[])[(state + 1) % states, .. Enumerable.Range(1, degree - 1).Select(_ => random.Next(states))]
                    ),
            ]
        );
    }

    /// <summary>A random graph in which the odd states have p, and lead only to even ones.</summary>
    public static Model NeverTwiceRunning(int states)
    {
        Model graph = RandomGraph(states, degree: 3);
        return new Model(
            [.. Enumerable.Range(0, states).Select(state => state % 2 == 1 ? "p" : "")],
            [.. graph.Successors.Select((row, state) => state % 2 == 1 ? Array.ConvertAll(row, next => next & ~1) : row)]
        );
    }

    /// <summary>
    /// A ring in rounds. q marks the start of each, p all other states, and every seventh may go back to its round's start.
    /// </summary>
    public static Model Rounds(int states, int length) =>
        new(
            [.. Enumerable.Range(0, states).Select(state => state % length == 0 ? "q" : "p")],
            [
                .. Enumerable
                    .Range(0, states)
                    .Select(state =>
                        state % 7 == 0 ? [(state + 1) % states, state - (state % length)] : new[] { (state + 1) % states }
                    ),
            ]
        );

    /// <summary>Random clauses of three literals.</summary>
    public static string Cnf(int variables, int clauses, int seed)
    {
        var random = new Random(seed);
        return $"p cnf {variables} {clauses}\n"
            + string.Concat(Enumerable.Range(0, clauses).Select(_ => Literals(random, 1, variables, 3) + " 0\n"));
    }

    /// <summary>
    /// Equal blocks that alternate from "exists". A clause has two literals of the innermost block and two of the others.
    /// </summary>
    public static string Qbf(int variables, int clauses, int blocks, int seed)
    {
        var random = new Random(seed);
        int size = variables / blocks,
            outer = variables - size;
        return $"p cnf {variables} {clauses}\n"
            + string.Concat(
                Enumerable
                    .Range(0, blocks)
                    .Select(block =>
                        $"{(block % 2 == 0 ? 'e' : 'a')} {string.Join(' ', Enumerable.Range(1 + (block * size), size))} 0\n"
                    )
            )
            + string.Concat(
                Enumerable
                    .Range(0, clauses)
                    .Select(_ => $"{Literals(random, outer + 1, size, 2)} {Literals(random, 1, outer, 2)} 0\n")
            );
    }

    private static string Literals(Random random, int first, int range, int count) =>
        string.Join(
            ' ',
            Enumerable
                .Range(first, range)
                .OrderBy(_ => random.Next())
                .Take(count)
                .Select(variable => random.Next(2) == 0 ? variable : -variable)
        );
}
