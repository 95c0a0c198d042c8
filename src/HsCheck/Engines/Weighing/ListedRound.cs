using HsCheck.Collections;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Terms;

namespace HsCheck.Engines.Weighing;

/// <summary>A round as an array. It costs one pass over the live states, however many weights there are.</summary>
internal sealed class ListedRound : Round
{
    private const long NoPath = long.MinValue;

    private readonly LivePart _part;
    private long[]? _heaviest;

    private ListedRound(LivePart part, long[] values)
    {
        (_part, _heaviest) = (part, values);
        long first = values.AsSpan().IndexOfAnyExcept(NoPath) is >= 0 and var index ? values[index] : NoPath;
        (long greatest, long hash) = (NoPath, 0);
        foreach (long value in values)
            hash = unchecked((hash * 31) + (value == NoPath ? 1 : 3 * (value - first)));
        foreach (int start in part.Starts)
            greatest = Math.Max(greatest, values[start]);
        (Base, GreatestAtStart, ShapeHash) = (
            first == NoPath ? null : first,
            greatest == NoPath ? null : greatest,
            hash.GetHashCode()
        );
    }

    public override long? Base { get; }

    public override int ShapeHash { get; }

    public override long? GreatestAtStart { get; }

    public override int Values => Heaviest.Length;

    private long[] Heaviest => _heaviest ?? throw new InvalidOperationException("the round was dropped");

    public static ListedRound First(ListedSpace space, Weights weights, StateSet live, StateSet starts, Levels ends)
    {
        var part = new LivePart(space, weights, live, starts);
        long[] values = space.Budget.Allocate<long>(part.States.Length);
        Array.Fill(values, NoPath);
        foreach ((long bonus, StateSet states) in ends.All)
        {
            foreach (int state in (states & live).Bits())
                values[part.PlaceOf[state]] = checked(bonus + part.Weights[part.PlaceOf[state]]);
        }

        return new ListedRound(part, values);
    }

    public override Round Next()
    {
        (Graph steps, long[] later, long[] weights) = (_part.Steps, Heaviest, _part.Weights);
        _part.Space.Budget.Spend(1 + ((later.Length + steps.TransitionCount) / 4));
        long[] values = _part.Spares.TryPop(out long[]? spare) ? spare : Arrays.Create<long>(later.Length);
        for (int state = 0; state < values.Length; state++)
        {
            long best = NoPath;
            foreach (int next in steps.Successors(state))
                best = Math.Max(best, later[next]);
            values[state] = best == NoPath ? NoPath : checked(best + weights[state]);
        }

        return new ListedRound(_part, values);
    }

    public override void Drop()
    {
        _part.Spares.Push(Heaviest);
        _heaviest = null;
    }

    public override bool HasShapeOf(Round other) =>
        Heaviest
            .Zip(((ListedRound)other).Heaviest)
            .All(pair =>
                pair.First == NoPath || pair.Second == NoPath
                    ? pair.First == pair.Second
                    : checked(pair.First - Base == pair.Second - other.Base)
            );

    public override Func<Round, bool> NewRecordKeeper()
    {
        long[] records = Array.ConvertAll(Heaviest, _ => NoPath);
        return round =>
        {
            (long[] values, bool isBroken) = (((ListedRound)round).Heaviest, false);
            for (int state = 0; state < values.Length; state++)
            {
                isBroken |= values[state] > records[state];
                records[state] = Math.Max(records[state], values[state]);
            }

            return isBroken;
        };
    }

    public override StateSet StartsWithAtLeast(long weight)
    {
        (var heavy, long least) = (new BitSet(_part.PlaceOf.Length), Math.Max(weight, NoPath + 1));
        foreach (int start in _part.Starts)
        {
            if (Heaviest[start] >= least)
                heavy.Add(_part.States[start]);
        }

        return new ListedSet(heavy);
    }

    public override int HeaviestAfter(int state) =>
        _part.States[_part.Steps.Successors(_part.PlaceOf[state]).ToArray().MaxBy(next => Heaviest[next])];

    public override long WeightOf(int state) => _part.Weights[_part.PlaceOf[state]];

    /// <summary>The live states, numbered anew by their places, with the steps between them.</summary>
    private sealed class LivePart
    {
        public LivePart(ListedSpace space, Weights weights, StateSet live, StateSet starts)
        {
            (Space, States, PlaceOf) = (space, live.Bits().ToArray(), space.Budget.Allocate<int>(space.Graph.StateCount));
            for (int place = 0; place < States.Length; place++)
                PlaceOf[States[place]] = place;
            (Starts, Weights) = (
                Array.ConvertAll((starts & live).Bits().ToArray(), start => PlaceOf[start]),
                new long[States.Length]
            );
            (var rows, var targets) = (new int[States.Length + 1], new List<int>());
            for (int place = 0; place < States.Length; place++)
            {
                foreach (int next in space.Graph.Successors(States[place]))
                {
                    if (live.Contains(next))
                        targets.Add(PlaceOf[next]);
                }

                space.Budget.Spend(1 + targets.Count - rows[place]);
                rows[place + 1] = targets.Count;
            }

            Steps = new Graph(rows, [.. targets]);
            foreach ((Levels values, StateSet? at) in weights.Parts)
                Add(values, at, weights.Product);
        }

        public ListedSpace Space { get; }

        public int[] States { get; }

        public int[] PlaceOf { get; }

        public int[] Starts { get; }

        public long[] Weights { get; }

        public Graph Steps { get; }

        /// <summary>The arrays of dropped rounds. Fresh memory for each round costs more than working it out.</summary>
        public Stack<long[]> Spares { get; } = [];

        private void Add(Levels values, StateSet? at, Product product)
        {
            long[] ofModelState = [];
            foreach ((long value, StateSet states) in values.All)
            {
                Arrays.Ensure(ref ofModelState, 64L * states.Bits().Words.Length);
                foreach (int state in states.Bits())
                    ofModelState[state] = value;
            }

            for (int place = 0; place < States.Length; place++)
            {
                Weights[place] = checked(
                    Weights[place] + (at?.Contains(States[place]) == false ? 0 : ofModelState[product.Lower(States[place])])
                );
            }
        }
    }
}
