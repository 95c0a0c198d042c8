namespace HsCheck.Sat.Proving;

/// <summary>The states in which some literals of latches are true. IC3 keeps its lemmas as the cubes that they exclude.</summary>
internal sealed class Cube
{
    // A bit for each literal, modulo 64. It settles most questions of subsumption.
    private readonly ulong _signature;

    public Cube(IEnumerable<int> literals)
    {
        Literals = [.. literals];
        Array.Sort(Literals);
        foreach (int literal in Literals)
            _signature |= 1UL << literal;
    }

    public int[] Literals { get; }

    /// <summary>As a lemma that could not be pushed: a state of its frame that steps into it.</summary>
    public Cube? Obstacle { get; set; }

    public int[] Negated => Array.ConvertAll(Literals, literal => literal ^ 1);

    /// <summary>Whether it has all the states of another.</summary>
    public bool Subsumes(Cube other)
    {
        if ((_signature & ~other._signature) != 0 || Literals.Length > other.Literals.Length)
            return false;
        int matched = 0;
        foreach (int literal in other.Literals)
            matched += matched < Literals.Length && Literals[matched] == literal ? 1 : 0;
        return matched == Literals.Length;
    }
}
