using HsCheck.Circuits;
using HsCheck.Diagrams;

namespace HsCheck.Questions;

/// <summary>
/// Runs of 1, 2, 4 and so on steps in which no name changes. A timer of a thousand steps takes ten of those, so a search needs about
/// as many rounds as its path has phases. Each watch is squared by itself, which keeps the relations small.
/// </summary>
internal sealed class Leaps
{
    private readonly Kernel _kernel;
    private readonly DiagramScope _home;
    private readonly Func<int, int> _middleOf;
    private readonly int[] _latches;
    private readonly int[] _inputs;
    private readonly int _mostLevels;
    private readonly List<SynchronousSteps> _levels = [];
    private (Bdd Relation, int[] Latches)[] _parts;

    /// <param name="parts">The steps of each watch, with the variables of its latches. Two may share some.</param>
    /// <param name="inputs">The variables that are chosen in each step.</param>
    /// <param name="middleOf">For a latch's variable, a spare one beside it.</param>
    /// <param name="mostLevels">The bits of the longest timer.</param>
    public Leaps((Bdd Relation, int[] Latches)[] parts, int[] inputs, Func<int, int> middleOf, int mostLevels)
    {
        (_parts, _inputs, _middleOf, _mostLevels, _kernel) = (parts, inputs, middleOf, mostLevels, parts[0].Relation.Kernel);
        (_home, _latches) = (_kernel.Scope, [.. parts.SelectMany(part => part.Latches).Distinct()]);
    }

    /// <summary>Whether some path leads from one set to another.</summary>
    public bool Connect(Bdd sources, Bdd targets)
    {
        using DiagramScope scope = _kernel.OpenScope();
        for (int level = 0; !_kernel.Overlap(sources, targets);)
        {
            Bdd wider = targets | At(level).Image(targets, isForward: false);
            bool grows = !wider.Equals(targets);
            if (!grows && level == 0)
                return false;
            level = grows && level + 1 < _mostLevels ? level + 1 : 0;
            scope.KeepOnly(targets = wider);
        }

        return true;
    }

    private SynchronousSteps At(int level) => level < _levels.Count ? _levels[level] : _home.Run(Next);

    private SynchronousSteps Next()
    {
        _parts =
            _levels.Count == 0
                ? _parts
                : Array.ConvertAll(_parts, part => part with { Relation = Squared(part.Relation, part.Latches) });
        _levels.Add(new SynchronousSteps(_kernel, [.. _parts.Select(part => part.Relation)], _latches, _inputs));
        return _levels[^1];
    }

    private Bdd Squared(Bdd relation, int[] latches)
    {
        using DiagramScope scope = _kernel.OpenScope();
        return scope.Export(_kernel.AndExists(Through(Slots.Next), Through(Slots.Now), _kernel.Cube(latches.Select(Middle))));

        int Middle(int latch) => Slots.Now(_middleOf(latch));

        Bdd Through(Func<int, int> end) =>
            _kernel.AndExists(
                relation,
                _kernel.All(latches.Select(latch => _kernel.Slot(end(latch)).Iff(_kernel.Slot(Middle(latch))))),
                _kernel.Cube(latches.Select(end))
            );
    }
}
