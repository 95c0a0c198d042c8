using System.Numerics;
using HsCheck.Automata;
using HsCheck.Circuits;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Gates;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Sat;

/// <summary>
/// Terms as circuits that read a path. A term's signal says that the track from the last frame in which <c>start</c> was true up
/// to the present one satisfies it. Bounds are binary counters. Where a term need only be shown true, an input guesses the start
/// of a suffix or of a chop's second part. Where its exact value is needed, those take a latch for each state of their automaton.
/// </summary>
internal sealed class TrackMonitor(
    Problem problem,
    NetlistEncoding encoding,
    NetlistBuilder monitor,
    Func<DirectionScheduler> automata
)
{
    private readonly Circuit _circuit = monitor.Circuit;
    private readonly Dictionary<(Term, Signal Start), Signal> _exact = [];

    /// <summary>
    /// Some guesses make it true just if the term is. No two uses share a guess, since they may need different ones.
    /// </summary>
    public Signal Guessed(Term term, Signal start)
    {
        DeepStack.Check();
        problem.Budget.Spend(16);
        return term.Kind switch
        {
            _ when term.TrackRelations is RelationSet.None or RelationSet.B => Exact(term, start),
            TermKind.And => _circuit.All(term.Operands.Select(operand => Guessed(operand, start))),
            TermKind.Or => _circuit.Any(term.Operands.Select(operand => Guessed(operand, start))),
            TermKind.Diamond when term.Relation == Relation.B => Earlier(Guessed(problem.OnTracks(term.Operand), start), start),
            TermKind.Diamond when term.Relation == Relation.E => From(monitor.Input() - start, term.Operand, start),
            TermKind.Chop => From(monitor.Input() & Guessed(problem.OnTracks(term.Operands[0]), start), term.Operands[1], start),
            _ => Exact(term, start),
        };
    }

    /// <summary>That a signal has been true since the start, at this frame or before.</summary>
    public Signal Since(Signal signal, Signal start) => signal | Earlier(signal, start);

    public Signal Exact(Term term, Signal start)
    {
        if (term.IsDual)
            return !Exact(term.Negation, start);
        if (_exact.TryGetValue((term, start), out Signal known))
            return known;
        DeepStack.Check();
        problem.Budget.Spend(16);
        return _exact[(term, start)] = term switch
        {
            { Kind: TermKind.True } => _circuit.True,
            { Kind: TermKind.And } => _circuit.All(term.Operands.Select(operand => Exact(operand, start))),
            { Kind: TermKind.Diamond, Relation: Relation.B } => Earlier(Exact(problem.OnTracks(term.Operand), start), start),
            { Atom: Throughout(var letter) } => !Since(!SignalOf(letter), start),
            { Atom: AtEnd(var test, Direction.Backward) } => SignalOf(test),
            { Atom: AtEnd(var test, Direction.Forward) } => Since(SignalOf(test) & start, start),
            { Atom: AtLeast(var counted, 2) } when counted == problem.Terms.Everywhere => !start,
            { Atom: AtLeast(var counted, int count) } => Reaches(BitVector.Unsigned(_circuit, [SignalOf(counted)]), count, start),
            { Atom: Inequality inequality } => inequality.IsBalance
                ? throw Undecided.Because(inequality)
                : OfInequality(inequality, start),
            _ => OfAutomaton(term, start),
        };
    }

    public Signal SignalOf(Proposition proposition) => encoding.SignalOf(proposition.States);

    private BitVector Number(BigInteger number) => BitVector.Of(_circuit, number);

    /// <summary>What a latch has kept of this track. Every latch is 0 at the first frame anyway.</summary>
    private Signal Kept(Signal latch, Signal start) => monitor.IsTheFirst(start) ? latch : latch - start;

    private Signal Earlier(Signal signal, Signal start) => Kept(monitor.Latch(latch => Kept(latch, start) | signal), start);

    private Signal From(Signal restart, Term rest, Signal start) =>
        Since(restart, start) & Guessed(problem.OnTracks(rest), restart);

    /// <summary>A number that is worked out in each frame from its value in the one before, or at the start from 0.</summary>
    private BitVector Register(BigInteger magnitude, bool isSigned, Signal start, Func<BitVector, BitVector> update)
    {
        Signal[] latches = monitor.Register((int)magnitude.GetBitLength() + (isSigned ? 1 : 0));
        Signal[] kept = Array.ConvertAll(latches, latch => Kept(latch, start));
        BitVector value = update(isSigned ? BitVector.Of(kept.Length, place => kept[place]) : BitVector.Unsigned(_circuit, kept));
        foreach ((int place, Signal latch) in latches.Index())
            monitor.SetNext(latch, value[place]);
        return value;
    }

    /// <summary>A sum of numbers that are not negative, which stops at a ceiling.</summary>
    private BitVector SumUpTo(BigInteger ceiling, BitVector addend, Signal start) =>
        Register(ceiling, isSigned: false, start, before =>
            before.Plus(addend) is var sum ? BitVector.Select(sum.IsLess(Number(ceiling)), sum, Number(ceiling)) : before
        );

    private Signal Reaches(BitVector addend, BigInteger bound, Signal start) =>
        !SumUpTo(bound, addend, start).IsLess(Number(bound));

    private Signal OfInequality(Inequality inequality, Signal start)
    {
        (Levels weights, Selection[] selections) = inequality.Weighting;
        BitVector weight = ValueOf(weights);

        // Past the greatest length the sum may wrap round, since the term is then false anyway.
        (BitVector total, Signal isShort) = inequality.MaxLength is { } most
            ? (
                Register(most * MagnitudeOf(weights), isSigned: true, start, before => before.Plus(weight)),
                !Reaches(Number(1), most + 1, start)
            )
            : (
                SumUpTo(BigInteger.Max(0, (BigInteger)inequality.Threshold - inequality.Weighting.LeastSelected), weight, start),
                _circuit.True
            );
        total = selections.Aggregate(total, (sum, selection) => sum.Plus(Selected(selection, start)));
        return isShort - total.IsLess(Number(inequality.Threshold));
    }

    private static BigInteger MagnitudeOf(Levels values) => BigInteger.Max(values.Greatest, -(BigInteger)values.Least);

    private BitVector Selected(Selection selection, Signal start)
    {
        BitVector value = ValueOf(selection.Values);
        return selection.Kind == MeasureKind.Last
            ? value
            : Register(MagnitudeOf(selection.Values), isSigned: true, start, before =>
                BitVector.Select(start | Replaces(before), value, before)
            );

        Signal Replaces(BitVector before) =>
            selection.Kind switch
            {
                MeasureKind.Min => value.IsLess(before),
                MeasureKind.Max => before.IsLess(value),
                _ => _circuit.False,
            };
    }

    public BitVector ValueOf(Levels levels) =>
        levels
            .All.SkipLast(1)
            .Aggregate(Number(levels.Least), (rest, level) =>
                BitVector.Select(encoding.SignalOf(level.States), Number(level.Value), rest)
            );

    /// <summary>The transitions of a term's automaton, each with the states that take it.</summary>
    public (Automaton Automaton, (int From, int To, Signal Reads)[] Edges) AutomatonOf(Term term)
    {
        Automaton automaton = automata().Compile(term, Direction.Forward);
        automaton.Complete(Effort.Unlimited);
        Signal[] colours =
        [
            .. Enumerable
                .Range(0, automaton.Colouring.Count)
                .Select(colour => encoding.SignalOf(StatesOf(automaton.Colouring, colour))),
        ];
        return (
            automaton,
            [
                .. automaton
                    .Transitions()
                    .GroupBy(step => (step.From, step.To), step => step.Colour)
                    .Select(edge => (edge.Key.From, edge.Key.To, Reading([.. edge]))),
            ]
        );

        Signal Reading(int[] some)
        {
            problem.Budget.Spend(16);
            return some.Length == colours.Length ? _circuit.True : _circuit.Any(some.Select(colour => colours[colour]));
        }
    }

    /// <summary>The subset construction, as the path goes.</summary>
    private Signal OfAutomaton(Term term, Signal start)
    {
        (Automaton automaton, (int From, int To, Signal Reads)[] edges) = AutomatonOf(term);
        Signal[] latches = [.. Enumerable.Range(0, automaton.StateCount).Select(_ => monitor.Latch())];
        Signal[] after = Array.ConvertAll(latches, _ => _circuit.False);
        foreach ((int from, int to, Signal reads) in edges)
            after[to] |= (from == Automaton.Start ? start | latches[from] : Kept(latches[from], start)) & reads;

        foreach ((Signal latch, Signal value) in latches.Zip(after))
            monitor.SetNext(latch, value);
        return _circuit.Any(automaton.AcceptingStates().Select(state => after[state]));
    }

    private StateSet StatesOf(Colouring colouring, int colour) =>
        colouring is SetColouring sets
            ? sets.Sets[colour]
            : problem.Space.SetOf(problem.Space.Members(problem.Space.All).Where(state => colouring[state] == colour));
}
