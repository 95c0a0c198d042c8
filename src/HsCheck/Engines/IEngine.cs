using HsCheck.Engines.Terms;

namespace HsCheck.Engines;

/// <summary>A track that an engine found, and whether it is established that none is shorter.</summary>
internal sealed record FoundTrack(int[] States, bool IsShortest);

/// <summary>A decision procedure for a fragment of HS.</summary>
internal interface IEngine
{
    /// <summary>A track that starts in the set and satisfies the term, or null if there is none.</summary>
    FoundTrack? Find(Term term, BitSet starts);
}

/// <summary>Answers what a track cannot answer by itself: diamonds over A, Ā, B̄ and Ē, which look into the model.</summary>
internal interface IOracle
{
    bool Holds(Term diamond, ReadOnlyMemory<int> track);

    /// <summary>A related track that satisfies the operand of a diamond that holds.</summary>
    int[] Witness(Term diamond, ReadOnlyMemory<int> track);
}
