using System.Globalization;
using System.Text;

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
    private const int Thinks = 0;
    private const int Waits = 1;
    private const int Eats = 2;

    private static readonly string[] Phases = ["think", "wait", "eat"];
    private static readonly string[] Letters = ["p", "q", "r"];

    /// <summary>Each philosopher thinks, holds a first fork, or eats; the last takes the forks in the other order. Three have letters.</summary>
    public static Model Philosophers(int count)
    {
        List<long> states = [0];
        Dictionary<long, int> numbers = new() { [0] = 0 };
        var successors = new List<int[]>();
        for (int index = 0; index < states.Count; index++)
        {
            long state = states[index],
                taken = 0;
            for (int who = 0; who < count; who++)
            {
                taken |=
                    (Phase(state, who) >= Waits ? 1L << Forks(who, count).First : 0)
                    | (Phase(state, who) == Eats ? 1L << Forks(who, count).Second : 0);
            }

            var row = new List<int>();
            for (int who = 0; who < count; who++)
            {
                int phase = Phase(state, who),
                    wanted = phase == Thinks ? Forks(who, count).First : Forks(who, count).Second;
                if (phase != Eats && ((taken >> wanted) & 1) != 0)
                    continue;
                long next = state + ((phase == Eats ? -2L : 1L) << (2 * who));
                if (numbers.TryAdd(next, states.Count))
                    states.Add(next);
                row.Add(numbers[next]);
            }

            successors.Add([.. row]);
        }

        return new Model(
            [
                .. states.Select(state =>
                    string.Join(' ', Enumerable.Range(0, 3).Select(who => $"{Phases[Phase(state, who)]}{who}"))
                ),
            ],
            successors
        );

        static int Phase(long state, int who) => (int)(state >> (2 * who)) & 3;
    }

    /// <summary>The same system for Spin, asserting that 0 and 1 never eat together. It searches one process faster than many.</summary>
    public static string PhilosophersInPromela(int count)
    {
        var text = new StringBuilder($"bool fork[{count}];\nbyte phase[{count}];\nactive proctype table() {{\n  do\n");
        for (int who = 0; who < count; who++)
        {
            (int first, int second) = Forks(who, count);
            text.Append(
                CultureInfo.InvariantCulture,
                $$"""
                  :: d_step { phase[{{who}}] == 0 && !fork[{{first}}] -> fork[{{first}}] = 1; phase[{{who}}] = 1 }
                  :: d_step { phase[{{who}}] == 1 && !fork[{{second}}] -> fork[{{second}}] = 1; phase[{{who}}] = 2; assert(phase[0] != 2 || phase[1] != 2) }
                  :: d_step { phase[{{who}}] == 2 -> fork[{{first}}] = 0; fork[{{second}}] = 0; phase[{{who}}] = 0 }

                """
            );
        }

        return text.Append("  od\n}\n").ToString();
    }

    /// <summary>A ring with random further transitions. p, q and r each label about half the states, but no state has all three.</summary>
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

    /// <summary>Random clauses of three literals.</summary>
    public static string Cnf(int variables, int clauses, int seed)
    {
        var random = new Random(seed);
        return $"p cnf {variables} {clauses}\n"
            + string.Concat(Enumerable.Range(0, clauses).Select(_ => Literals(random, 1, variables, 3) + " 0\n"));
    }

    /// <summary>Equal blocks that alternate from "exists". A clause has two literals of the innermost block and two of the others.</summary>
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

    private static (int First, int Second) Forks(int who, int count) => who == count - 1 ? (0, who) : (who, who + 1);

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
