using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Collections;
using HsCheck.Diagrams;
using HsCheck.Models.Symbolic;
using HsCheck.Resources;

namespace HsCheck.Models.Listed;

/// <summary>
/// The reachable part of a system of diagrams as a graph. States are numbered by their valuations, whatever the kernel's
/// order is.
/// </summary>
internal sealed class Listing : IListedValuations
{
    private const ulong NowSlots = 0x5555555555555555;

    private readonly SequenceTable<ulong> _states = new();
    private readonly Kernel _kernel;
    private readonly DiagramSystem _system;

    /// <exception cref="InputException">The system is too large to list.</exception>
    public Listing(DiagramSystem system, string file, Budget budget)
    {
        (_system, _kernel) = (system, system.Kernel);
        using DiagramScope scope = _kernel.OpenScope();
        BigInteger states = _kernel.Count(system.Reachable, system.State.Length);
        if (states > Limits.ListedStates)
            throw TooLarge(file, $"{states} states", Limits.ListedStates);
        budget.EnterPhase("listing the states");
        var valuations = new List<ulong[]>();
        _kernel.ForEach(system.Reachable, system.StateSlots, valuation => valuations.Add([.. valuation.AsSpan().TrimEnd(0UL)]));
        valuations.Sort((one, other) => one.AsSpan().SequenceCompareTo(other));
        valuations.ForEach(valuation => _states.Intern(valuation));
        valuations.Clear();

        (Bdd Pairs, int[] Writes)[] parts = [.. system.StepsFrom(system.Reachable)];
        BigInteger transitions = Total(system, parts);
        long[] steps =
            transitions <= Limits.ListedTransitions
                ? budget.Allocate<long>((int)transitions)
                : throw TooLarge(file, $"{transitions} transitions", Limits.ListedTransitions);
        int count = 0;
        foreach ((Bdd pairs, int[] writes) in parts)
            ForEachStep(system, pairs, writes, (source, target) => steps[count++] = ((long)source << 32) | (uint)target);
        Array.Sort(steps);
        var list = new TransitionList(file);
        foreach (long step in steps)
            list.Add((int)(step >> 32), (int)step);
        Graph = list.ToGraph(Count, null, budget);
    }

    public Graph Graph { get; }

    public int Count => _states.Count;

    public ReadOnlySpan<ulong> this[int state] => _states[state];

    /// <summary>Whether listing takes no more than so many states and transitions together.</summary>
    public static bool IsWithin(DiagramSystem system, int size) =>
        system.Kernel.Count(system.Reachable, system.State.Length) is var states
        && states <= size
        && states + Total(system, system.StepsFrom(system.Reachable)) <= size;

    public int Find(ReadOnlySpan<ulong> valuation) => _states.Find(valuation);

    /// <summary>A small set is gone through itself, and a large one asked about each state.</summary>
    public BitSet StatesIn(Bdd set)
    {
        var states = new BitSet(Count);
        using DiagramScope scope = _kernel.OpenScope();
        if (
            (set & _system.Reachable) is var own
            && !_kernel.Support(own).Except(_system.StateSlots).Any()
            && _kernel.Count(own, _system.State.Length) * 8 < Count
        )
        {
            _kernel.ForEach(own, _system.StateSlots, valuation => states.Add(Find(valuation.AsSpan().TrimEnd(0UL))));
            return states;
        }

        for (int state = 0; state < Count; state++)
        {
            _kernel.Budget.Spend(4);
            if (_kernel.Evaluate(set, _states[state]))
                states.Add(state);
        }

        return states;
    }

    private static BigInteger Total(DiagramSystem system, IEnumerable<(Bdd Pairs, int[] Writes)> parts) =>
        parts.Aggregate(BigInteger.Zero, (sum, part) =>
            sum + system.Kernel.Count(part.Pairs, system.State.Length + part.Writes.Length)
        );

    private static InputException TooLarge(string file, string size, int limit) =>
        new(
            $"'{file}' has {size}, which is past the limit of {limit} for listing them; the symbolic engine checks it without listing"
        );

    private void ForEachStep(DiagramSystem system, Bdd pairs, int[] writes, Action<int, int> visit)
    {
        (ulong[] written, ulong[] source, ulong[] target) = (
            _kernel.NewValuation(),
            _kernel.NewValuation(),
            _kernel.NewValuation()
        );
        Array.ForEach(writes, variable => written.Set(Slots.Now(variable), true));
        _kernel.ForEach(pairs, system.StateSlots.Concat(writes.Select(Slots.Next)), step =>
        {
            for (int word = 0; word < step.Length; word++)
            {
                (source[word], target[word]) = (
                    step[word] & NowSlots,
                    (step[word] & NowSlots & ~written[word]) | ((step[word] >> 1) & written[word])
                );
            }
            visit(Find(source.AsSpan().TrimEnd(0UL)), Find(target.AsSpan().TrimEnd(0UL)));
        });
    }
}
