using System.Globalization;
using System.Text;

namespace HsCheck.Benchmarks;

/// <summary>One system in three languages.</summary>
internal static class DiningPhilosophers
{
    private const int Thinks = 0;
    private const int Waits = 1;
    private const int Eats = 2;
    private static readonly string[] Phases = ["think", "wait", "eat"];

    /// <summary>
    /// Each philosopher thinks, holds a first fork, or eats; the last takes the forks in the other order. Three have letters.
    /// </summary>
    public static Model Listed(int count)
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

    /// <summary>
    /// The same system for Spin, asserting that 0 and 1 never eat together. It searches one process faster than many.
    /// </summary>
    public static string InPromela(int count)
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

    /// <summary>The same in SMV, where an input picks who moves, and each is picked again and again.</summary>
    public static string InSmv(int count)
    {
        IEnumerable<string> instances =
            from who in Enumerable.Range(0, count)
            select $"  p{who} : philosopher(who = {who}, {Taken(Forks(who, count).First, who)}, {Taken(Forks(who, count).Second, who)});\n";
        IEnumerable<string> letters =
            from who in Enumerable.Range(0, 3)
            from phase in Phases
            select $"  {phase}{who} := p{who}.phase = {phase};\n";
        return $$"""
            MODULE philosopher(chosen, first_taken, second_taken)
            VAR phase : {think, wait, eat};
            DEFINE holds_first := phase != think; holds_second := phase = eat;
            ASSIGN
              init(phase) := think;
              next(phase) := case
                chosen & phase = think & !first_taken : wait;
                chosen & phase = wait & !second_taken : eat;
                chosen & phase = eat : think;
                TRUE : phase;
              esac;
            FAIRNESS chosen

            MODULE main
            IVAR who : 0..{{count - 1}};
            VAR
            {{string.Concat(instances)}}DEFINE
            {{string.Concat(letters)}}
            """;

        string Taken(int fork, int who) =>
            (fork == who ? (who + count - 1) % count : fork) is var other && Forks(other, count).First == fork
                ? $"p{other}.holds_first"
                : $"p{other}.holds_second";
    }

    private static (int First, int Second) Forks(int who, int count) => who == count - 1 ? (0, who) : (who, who + 1);
}
