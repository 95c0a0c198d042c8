using System.Numerics;
using HsCheck.Automata;
using HsCheck.Circuits;
using HsCheck.Engines.Sat;
using HsCheck.Logic;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Questions.Monitors;

/// <summary>
/// Says without a guess whether some stretch that ends in the present state satisfies a term. It runs the term's automaton from every
/// start at once. A long bound is no part of that: of all the runs in one state of the automaton, only the one that does best by the
/// bound matters, so each state keeps one number.
/// </summary>
internal sealed class StretchMonitor(Problem problem, NetlistBuilder monitor, TrackMonitor tracks)
{
    private readonly Circuit _circuit = monitor.Circuit;
    private readonly TermTable _terms = problem.Terms;

    /// <param name="term">The term.</param>
    /// <param name="start">The states in which a stretch may begin.</param>
    /// <param name="isFinal">Whether the signal need only be right until it is first true.</param>
    public Signal Ends(Term term, Signal start, bool isFinal)
    {
        DeepStack.Check();
        if (term.OwnBalance is { } balance)
            throw Undecided.Because(balance);
        if (monitor.IsTheFirst(start))
            return tracks.Exact(term, start);
        if (term.Kind == TermKind.Or)
            return _circuit.Any(term.Operands.Select(operand => Ends(operand, start, isFinal)));

        (Bounds lengths, Term rest) = problem.LengthsApart(term);
        if (lengths.High < lengths.Low)
            return _circuit.False;

        // A stretch that is too long has a prefix of the right length, which has shown the failure already.
        if (isFinal && Array.TrueForAll(rest.Conjuncts, HoldsOnPrefixes))
            term = _terms.And(rest, _terms.Atom(new AtLeast(_terms.Everywhere, lengths.Low)));
        else if (start.IsTrue && new WindowMonitor(problem, monitor, tracks).Of(rest, lengths) is { } window)
            return window;

        Term? pivot = term.Conjuncts.Where(each => BoundOf(each)?.Threshold > 2).MaxBy(each => BoundOf(each)!.Threshold);
        Bound bound = pivot is null ? new Bound(Number(0), 1, IsUpper: true) : BoundOf(pivot)!;
        return Best(_terms.And(term.Conjuncts.Where(each => each != pivot)), bound, start, isFinal);
    }

    /// <summary>
    /// For a term that holds on the prefixes of its stretches: a signal that is true again and again just if no stretch satisfies it for
    /// ever. This is Miyano and Hayashi's breakpoint: the runs that there are get watched until all of them have ended.
    /// </summary>
    public Signal AllEnd(Term term, Signal start)
    {
        (Automaton automaton, (int From, int To, Signal Reads)[] edges) = term.OwnBalance is { } balance
            ? throw Undecided.Because(balance)
            : tracks.AutomatonOf(term);
        ILookup<int, (int From, int To, Signal Reads)> into = edges.ToLookup(edge => edge.To);
        Dictionary<int, Signal> running = Latches(),
            watched = Latches();
        Signal areOver = !_circuit.Any(watched.Values);
        foreach (int state in running.Keys)
        {
            Signal isRunning = monitor.SetNext(running[state], After(state, running, start));
            monitor.SetNext(watched[state], areOver.Select(isRunning, After(state, watched, _circuit.False)));
        }

        return areOver;

        Dictionary<int, Signal> Latches() => automaton.AcceptingStates().ToDictionary(state => state, _ => monitor.Latch());

        Signal After(int state, Dictionary<int, Signal> before, Signal begins) =>
            _circuit.Any(
                into[state]
                    .Select(edge =>
                        edge.Reads
                        & (
                            before.GetValueOrDefault(edge.From, _circuit.False)
                            | (edge.From == Automaton.Start ? begins : _circuit.False)
                        )
                    )
            );
    }

    private static bool HoldsOnPrefixes(Term part) =>
        part
            is { Kind: TermKind.True }
                or { Atom: AtEnd(_, Direction.Forward) }
                or { Atom: Throughout, IsDual: false }
                or { Atom: AtLeast, IsDual: true }
        || (part.Kind == TermKind.And && Array.TrueForAll(part.Operands, HoldsOnPrefixes));

    private BitVector Number(BigInteger number) => BitVector.Of(_circuit, number);

    private Bound? BoundOf(Term conjunct) =>
        conjunct.Atom switch
        {
            AtLeast(var counted, int count) => new Bound(
                counted == _terms.Everywhere ? Number(1) : BitVector.Unsigned(_circuit, [tracks.SignalOf(counted)]),
                count,
                conjunct.IsDual
            ),
            Inequality { Weighting.Selections: [], MaxLength: null } sum => new Bound(
                tracks.ValueOf(sum.Weighting.Weights),
                sum.Threshold,
                conjunct.IsDual
            ),
            _ => null,
        };

    /// <summary>
    /// A state's number is 0 without a run. Otherwise it is what the best run may still add, or one more than that has added. Either way
    /// the greatest is best, and stays so whatever follows.
    /// </summary>
    private Signal Best(Term term, Bound bound, Signal start, bool isFinal)
    {
        (Automaton automaton, (int From, int To, Signal Reads)[] all) = tracks.AutomatonOf(term);
        ILookup<int, (int From, int To, Signal Reads)> into = all.Where(edge =>
                !(isFinal && bound.IsUpper && edge.From != Automaton.Start && automaton.Accepts(edge.From))
            )
            .ToLookup(edge => edge.To);
        int[] useful =
        [
            .. Collections
                .DepthFirst.From(-1, state =>
                    state < 0 ? automaton.AcceptingStates() : [.. into[state].Select(edge => edge.From)]
                )
                .Skip(1)
                .Where(into.Contains)
                .Order(),
        ];
        BigInteger most = bound.Threshold + (bound.IsUpper ? 0 : 1);
        Dictionary<int, Signal[]> registers = useful
            .SelectMany(state => into[state])
            .Select(edge => edge.From)
            .Intersect(useful)
            .Order()
            .ToDictionary(state => state, _ => monitor.Register((int)most.GetBitLength()));
        Signal accepts = _circuit.False;
        foreach (int state in useful)
        {
            problem.Budget.Spend(64L * most.GetBitLength() * into[state].Count());
            BitVector number = Advanced(
                into[state].Select(edge => BitVector.Select(edge.Reads, Before(edge.From), Number(0))).Aggregate(Greater)
            );
            foreach ((int place, Signal latch) in registers.GetValueOrDefault(state, []).Index())
                monitor.SetNext(latch, number[place]);
            if (automaton.Accepts(state))
                accepts |= Number(bound.IsUpper ? 0 : bound.Threshold).IsLess(number);
        }

        return accepts;

        BitVector Before(int state) =>
            BitVector.Unsigned(_circuit, registers.GetValueOrDefault(state, [])) is var kept && state == Automaton.Start
                ? Greater(kept, BitVector.Select(start, Number(bound.IsUpper ? bound.Threshold : 1), Number(0)))
                : kept;

        BitVector Advanced(BitVector number)
        {
            if (bound.IsUpper)
                return Greater(number.Minus(bound.Weight), Number(0));
            BitVector sum = number.Plus(bound.Weight);
            return BitVector.Select(
                number.IsEqual(Number(0)),
                Number(0),
                BitVector.Select(sum.IsLess(Number(most)), sum, Number(most))
            );
        }

        static BitVector Greater(BitVector one, BitVector other) => BitVector.Select(one.IsLess(other), other, one);
    }

    /// <summary>That the weights of a stretch add up to at least a threshold, or to less.</summary>
    private sealed record Bound(BitVector Weight, BigInteger Threshold, bool IsUpper);
}
