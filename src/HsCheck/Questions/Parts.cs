using HsCheck.Collections;
using HsCheck.Resources;
using HsCheck.Signatures;

namespace HsCheck.Questions;

/// <summary>
/// Splits requirements so that each question needs only a few. A part is a group that shares outputs, and an assumption names inputs
/// alone. Parts meet only in inputs. One that can be kept whatever the others make of those restricts nothing else, so no question about another needs it.
/// </summary>
internal sealed class Parts
{
    private readonly World _world;
    private readonly Requirement[] _all;
    private readonly Dictionary<(Requirement[] Part, Requirement? Without), bool> _obliges = [];

    public Parts(World world, Requirement[] all)
    {
        (_world, _all) = (world, all);
        Assumptions = Array.FindAll(all, each =>
            world.NamesIn(each) is [_, ..] names && Array.TrueForAll(names, name => name.Declaration.IsInput)
        );
        Guarantees = Groups([.. all.Except(Assumptions)], name => !name.Declaration.IsInput);
    }

    public Requirement[] Assumptions { get; }

    public Requirement[][] Guarantees { get; }

    /// <summary>Groups that can all be passed together if each can.</summary>
    public Requirement[][] Binding =>
        Groups(_all.Except(Guarantees.Where(part => Obliges(part, null)).SelectMany(part => part)).ToArray());

    /// <summary>The groups that share no name.</summary>
    public Requirement[][] Groups(Requirement[] some) => Groups(some, _ => true);

    /// <summary>Those of some requirements that a chain of shared names leads to from others.</summary>
    public Requirement[] Around(Requirement[] centre, IEnumerable<Requirement> some) =>
        [
            .. Groups([.. centre.Union(some)])
                .Where(group => group.Intersect(centre).Any())
                .SelectMany(group => group)
                .Except(centre)
                .OrderBy(each => Array.IndexOf(_all, each)),
        ];

    /// <summary>The others that bear on what one requirement does on the runs that pass them.</summary>
    public Requirement[] Beside(Requirement own)
    {
        Requirement? waived = Assumptions.Contains(own) ? own : null;
        Requirement[] near = Around([own], _all);
        return Around(
            [own],
            near.Except(
                Guarantees
                    .Where(part => near.Contains(part[0]) && !part.Contains(own) && Obliges(part, waived))
                    .SelectMany(part => part)
            )
        );
    }

    /// <summary>
    /// Those of a group that share a name with one requirement, for a given one or each in turn. A finding among them is one of the
    /// group, and much easier to come by.
    /// </summary>
    public IEnumerable<Requirement[]> Corners(Requirement[] group, Requirement? near) =>
        (near is null ? group : [near])
            .Select(centre => Array.FindAll(group, each => _world.NamesIn(each).Intersect(_world.NamesIn(centre)).Any()))
            .Where(corner => corner.Length < group.Length)
            .DistinctBy(corner => string.Join(' ', corner.Select(each => Array.IndexOf(group, each))))
            .OrderBy(corner => corner.Length);

    private Requirement[][] Groups(Requirement[] some, Func<FreeName, bool> joins)
    {
        (var sets, var firstUser) = (
            new DisjointSets(some.Length),
            new Dictionary<FreeName, int>(ReferenceEqualityComparer.Instance)
        );
        foreach ((int index, Requirement each) in some.Index())
        {
            foreach (FreeName name in _world.NamesIn(each).Where(name => joins(name) && !firstUser.TryAdd(name, index)))
                sets.Join(firstUser[name], index);
        }

        return [.. some.Index().GroupBy(each => sets.LeaderOf(each.Index), each => each.Item).Select(group => group.ToArray())];
    }

    /// <summary>False is always safe, and it is not worth asking of a part that shares no input.</summary>
    private bool Obliges(Requirement[] part, Requirement? waived)
    {
        if (_obliges.TryGetValue((part, waived), out bool obliges))
            return obliges;
        if (Around(part, _all).Except(Assumptions).Any())
            _world.Try(budget => budget.Attempt(budget.Tuning.SecondCheckSteps, () => obliges = Plays(budget)));
        return _obliges[(part, waived)] = obliges;

        // What a watch that guesses owes is no part of the game.
        bool Plays(Budget budget) =>
            !part.Any(each => _world.Watches.Holding(each, budget) is { Guesses: true, Justice: not [] })
            && new Game(
                _world,
                part,
                Around(part, Assumptions.Where(each => each != waived)),
                _world.NamesIn(_all.Except(part)).Contains,
                budget
            ).OutputsObligeAlways();
    }
}
