using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>A track that an engine found, and whether it is established that none is shorter.</summary>
internal sealed record FoundTrack(int[] States, bool IsShortest);

/// <summary>A decision procedure for a fragment of HS.</summary>
internal interface IEngine
{
    /// <summary>A track that starts in the set and satisfies the term, or null if there is none.</summary>
    FoundTrack? Find(Term term, StateSet starts);
}

/// <summary>All the engines of one problem, as evidence sees them.</summary>
internal interface IEngines
{
    /// <summary>An initial track on which the term is false, or null if the model satisfies it.</summary>
    FoundTrack? Refute(Term term);

    IOracle OracleFor(Term diamond);

    /// <summary>The length of the shortest proper prefix (for B) or suffix (for E) that satisfies the operand.</summary>
    int? ShortestPart(Term diamond, ReadOnlyMemory<int> track);

    /// <summary>The length of the shortest first part of a split that satisfies a chop.</summary>
    int? ShortestSplit(Term chop, ReadOnlyMemory<int> track);
}

/// <summary>Answers what a track cannot answer by itself: diamonds over A, Ā, B̄ and Ē, which look into the model.</summary>
internal interface IOracle
{
    bool Holds(Term diamond, ReadOnlyMemory<int> track);

    /// <summary>A related track that satisfies the operand of a diamond that holds.</summary>
    int[] Witness(Term diamond, ReadOnlyMemory<int> track);
}
