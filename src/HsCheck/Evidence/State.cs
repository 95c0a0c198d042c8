using System.Numerics;
using HsCheck.Models;

namespace HsCheck;

/// <summary>A state on a track.</summary>
public sealed class State
{
    private readonly StateFacts _facts;

    internal State(int number, string name, StateFacts facts) => (Number, Name, _facts) = (number, name, facts);

    /// <summary>Its name in the model.</summary>
    public string Name { get; }

    /// <summary>The letters that label it. In an SMV model these are the Boolean variables and definitions that are true.</summary>
    public IEnumerable<string> Letters => _facts.All.Where(fact => fact.Value is null).Select(fact => fact.Name);

    /// <summary>
    /// Its variables. A value is a <see cref="long"/> or a <see cref="string"/>, for a recorded fraction the nearest <see
    /// cref="double"/>, or for a word past 64 bits a <see cref="BigInteger"/>.
    /// </summary>
    public IReadOnlyDictionary<string, object> Variables => Fact.ValuesOf(Facts);

    internal int Number { get; }

    /// <summary>Without those of an SMV model's definitions.</summary>
    internal IReadOnlyList<Fact> Facts => _facts.Own;

    /// <summary>The state's name.</summary>
    public override string ToString() => Name;

    /// <summary>The facts of the definitions whose names pass a test.</summary>
    internal IReadOnlyList<Fact> Defined(Func<string, bool> isWanted) => _facts.Defined?.Invoke(isWanted) ?? [];

    internal IEnumerable<Fact> FactsAbout(Func<string, bool> isWanted) =>
        Facts.Concat(_facts.Remembered).Where(fact => isWanted(fact.Name)).Concat(Defined(isWanted));
}
