namespace HsCheck.Diagrams;

// Renaming, images under events, and saturation. A set mentions only the present slots of variables.
internal sealed unsafe partial class Kernel
{
    private int _eventNumbers;

    /// <summary>The function with the cube's variables moved to their next slots, which it must not mention.</summary>
    public Bdd ToNext(Bdd f, Bdd cube) => Run((f, cube), static (kernel, of) => kernel.ToNext(of.f.Edge, of.cube.Edge));

    /// <summary>The function with every next slot moved to its twin, which it must not mention.</summary>
    public Bdd ToNow(Bdd f) => Run(f, static (kernel, of) => kernel.ToNow(of.Edge));

    /// <summary>The states one event after the set, or one before it.</summary>
    public Bdd Step(Bdd set, EventList events, bool isForward) =>
        Run((set, events, isForward), static (kernel, of) => kernel.Step(of.set.Edge, kernel.Sorted(of.events), 0, of.isForward));

    /// <summary>
    /// The set, and all that events lead to from it without leaving another. This is Ciardo's saturation: the lower part of a
    /// diagram is closed under its own events before any event above it fires, so no diagram has to count steps.
    /// </summary>
    public Bdd Saturate(Bdd set, Bdd within, EventList events, bool isForward) =>
        Run((set, within, events, isForward), static (kernel, of) =>
            kernel.Saturate(of.set.Edge, of.within.Edge, kernel.Sorted(of.events), 0, of.isForward)
        );

    private EventList Sorted(EventList list)
    {
        if (list.OrderVersion == OrderVersion)
            return list;
        for (int index = 0; index < list.Events.Length; index++)
        {
            list.Levels[index] =
                Math.Min(LevelOf(list.Events[index].Relation.Edge), LevelOf(list.Events[index].Writes.Edge)) & ~1;
        }
        Array.Sort(list.Levels, list.Events);
        (list.OrderVersion, list.FirstNumber) = (OrderVersion, _eventNumbers);
        _eventNumbers += list.Events.Length;
        return list;
    }

    private int ToNext(int f, int cube)
    {
        if (f <= FalseEdge)
            return f;
        int level = LevelOf(f);
        cube = CubeFrom(cube, level);
        if (cube == TrueEdge)
            return f;
        if (_cache.TryFind(Operation.ToNext, f, cube, 0, out int result))
            return result;
        Tick();
        (int low, int high) = Branches(f, level);
        return _cache.Store(
            Operation.ToNext,
            f,
            cube,
            0,
            _table.Make(LevelOf(cube) == level ? level + 1 : level, ToNext(low, cube), ToNext(high, cube))
        );
    }

    private int ToNow(int f)
    {
        if (f <= FalseEdge)
            return f;
        if (_cache.TryFind(Operation.ToNow, f, 0, 0, out int result))
            return result;
        Tick();
        int level = LevelOf(f);
        (int low, int high) = Branches(f, level);
        return _cache.Store(Operation.ToNow, f, 0, 0, _table.Make(level & ~1, ToNow(low), ToNow(high)));
    }

    /// <summary>Conjoins, quantifies and renames in one pass.</summary>
    private int Image(int set, int relation, int writes, bool isForward)
    {
        if (set == FalseEdge || relation == FalseEdge)
            return FalseEdge;
        if (set == TrueEdge && relation == TrueEdge)
            return TrueEdge;
        int level = Math.Min(LevelOf(set), LevelOf(relation)) & ~1;
        writes = CubeFrom(writes, level);
        if (writes == TrueEdge)
            return And(set, relation);
        Operation operation = isForward ? Operation.Successors : Operation.Predecessors;
        if (_cache.TryFind(operation, set, relation, writes, out int result))
            return result;
        Tick();
        ((int set0, int set1), (int from0, int from1)) = (Branches(set, level), Branches(relation, level));
        if (LevelOf(writes) != level)
        {
            return _cache.Store(
                operation,
                set,
                relation,
                writes,
                _table.Make(level, Image(set0, from0, writes, isForward), Image(set1, from1, writes, isForward))
            );
        }

        ((int stays0, int rises), (int falls, int stays1)) = (Branches(from0, level + 1), Branches(from1, level + 1));
        (int into0, int into1) = isForward ? (falls, rises) : (rises, falls);
        int low = Image(set0, stays0, writes, isForward),
            high = Image(set1, stays1, writes, isForward);
        low = low == TrueEdge ? low : Or(low, Image(set1, into0, writes, isForward));
        high = high == TrueEdge ? high : Or(high, Image(set0, into1, writes, isForward));
        return _cache.Store(operation, set, relation, writes, _table.Make(level, low, high));
    }

    private int Step(int set, EventList list, int first, bool isForward)
    {
        if (set == FalseEdge || first == list.Events.Length)
            return FalseEdge;
        Operation operation = isForward ? Operation.StepForward : Operation.StepBackward;
        if (_cache.TryFind(operation, set, 0, list.FirstNumber + first, out int result))
            return result;
        Tick();
        int level = LevelOf(set);
        if (list.Levels[first] <= level)
        {
            Event firing = list.Events[first];
            result = Or(Image(set, firing.Relation.Edge, firing.Writes.Edge, isForward), Step(set, list, first + 1, isForward));
        }
        else
        {
            (int low, int high) = Branches(set, level);
            result = _table.Make(level, Step(low, list, first, isForward), Step(high, list, first, isForward));
        }

        return _cache.Store(operation, set, 0, list.FirstNumber + first, result);
    }

    private int Saturate(int set, int within, EventList list, int first, bool isForward)
    {
        if (set <= FalseEdge || within == FalseEdge || set == within || first == list.Events.Length)
            return set;
        Operation operation = isForward ? Operation.SaturateForward : Operation.SaturateBackward;
        if (_cache.TryFind(operation, set, within, list.FirstNumber + first, out int result))
            return result;
        Tick();
        int level = Math.Min(LevelOf(set), LevelOf(within));
        if (list.Levels[first] > level)
        {
            ((int set0, int set1), (int within0, int within1)) = (Branches(set, level), Branches(within, level));
            result = _table.Make(
                level,
                Saturate(set0, within0, list, first, isForward),
                Saturate(set1, within1, list, first, isForward)
            );
            return _cache.Store(operation, set, within, list.FirstNumber + first, result);
        }

        int lower = first;
        while (lower < list.Events.Length && list.Levels[lower] == list.Levels[first])
            lower++;
        result = set;
        for (int saturated = -1; result != saturated;)
        {
            saturated = result = Saturate(result, within, list, lower, isForward);
            foreach (Event firing in list.Events.AsSpan(first..lower))
                result = Or(result, And(within, Image(result, firing.Relation.Edge, firing.Writes.Edge, isForward)));
        }

        _cache.Store(operation, result, within, list.FirstNumber + first, result);
        return _cache.Store(operation, set, within, list.FirstNumber + first, result);
    }
}
