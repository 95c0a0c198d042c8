using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Symbolic;
using HsCheck.Terms;

namespace HsCheck.Engines.Weighing;

/// <summary>
/// A round as a set of states for each weight.
/// </summary>
internal sealed class DiagramRound(DiagramSpace space, Levels weights, StateSet starts, Levels levels) : Round
{
    private readonly Levels _levels = levels;

    public override long? Base => _levels.IsEmpty ? null : _levels.Greatest;

    public override int ShapeHash =>
        _levels.All.Aggregate(0, (hash, level) => HashCode.Combine(hash, level.Value - Base, level.States));

    public override long? GreatestAtStart =>
        _levels.All.Where(level => level.States.Overlaps(starts)).Select(level => (long?)level.Value).FirstOrDefault();

    public override int Values => 0;

    public static DiagramRound First(DiagramSpace space, Weights weights, StateSet live, StateSet starts, Levels ends)
    {
        Levels sum = weights
            .Parts.Select(part =>
                part.Values.Move(weights.Product.Lift) is var lifted && part.At is { } at
                    ? Levels.Of([.. lifted.Move(states => states & at).All, new Level(0, space.All - at)])
                    : lifted
            )
            .Aggregate(Levels.Of([new Level(0, live)]), (all, next) => all.Plus(next));
        return new DiagramRound(space, sum, starts, ends.Plus(sum));
    }

    public override Round Next()
    {
        space.Budget.Spend((long)space.SetCost * (_levels.All.Count + weights.All.Count));
        using SetScope scope = space.OpenScope();
        Levels onward = Levels.Highest(
            _levels.All.Select(level => level with { States = space.Step(level.States, Direction.Backward) })
        );
        return new DiagramRound(space, weights, starts, onward.Plus(weights).Move(scope.Export));
    }

    public override bool HasShapeOf(Round other) =>
        _levels
            .Map(weight => checked(weight - Base!.Value))
            .Equals(((DiagramRound)other)._levels.Map(weight => checked(weight - other.Base!.Value)));

    public override Func<Round, bool> NewRecordKeeper()
    {
        Levels records = Levels.None;
        return round =>
        {
            (Levels latest, StateSet heavier, int taken, bool isBroken) = (((DiagramRound)round)._levels, space.None, 0, false);
            for (int index = 0; index < latest.All.Count && !isBroken; index++)
            {
                for (; taken < records.All.Count && records.All[taken].Value >= latest.All[index].Value; taken++)
                    heavier |= records.All[taken].States;
                isBroken = !(latest.All[index].States - heavier).IsEmpty;
            }

            records = Levels.Highest([.. records.All, .. latest.All]);
            return isBroken;
        };
    }

    public override StateSet StartsWithAtLeast(long weight) =>
        starts & _levels.All.TakeWhile(level => level.Value >= weight).Aggregate(space.None, (all, level) => all | level.States);

    public override int HeaviestAfter(int state)
    {
        using SetScope scope = space.OpenScope();
        StateSet successors = space.Step(space.Only(state), Direction.Forward);
        return space.Pick(successors & _levels.All.First(level => level.States.Overlaps(successors)).States, near: state);
    }

    public override long WeightOf(int state) => weights.ValueOf(state)!.Value;
}
