using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>A problem for the engines that walk a list of states.</summary>
internal sealed class ListedProblem(Structure structure, ListedSpace space, Setting setting, Budget budget)
    : SearchProblem(structure, space, setting, budget)
{
    public int StateCount => Listed.Graph.StateCount;

    public BitSet AllStates => Listed.All.Bits();

    private ListedSpace Listed => (ListedSpace)Space;

    public BitSet Only(int state) => BitSet.Of(StateCount, state);

    /// <summary>The transitions as a reading in this direction follows them.</summary>
    public Graph Along(Direction direction) => Listed.Along(direction);

    public Graph Against(Direction direction) => Along(direction.Opposite());
}
