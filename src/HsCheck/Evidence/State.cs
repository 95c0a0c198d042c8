using HsCheck.Models;

namespace HsCheck;

/// <summary>A state on a track.</summary>
public sealed class State
{
    internal State(int number, string name, IReadOnlyList<Fact> facts) => (Number, Name, Facts) = (number, name, facts);

    /// <summary>Its name in the model.</summary>
    public string Name { get; }

    /// <summary>The letters that label it.</summary>
    public IEnumerable<string> Letters => Facts.Where(fact => fact.Value is null).Select(fact => fact.Name);

    /// <summary>Its variables. A value is a <see cref="long"/> or a <see cref="string"/>.</summary>
    public IReadOnlyDictionary<string, object> Variables =>
        Facts
            .Where(fact => fact.Value is not null)
            .ToDictionary(fact => fact.Name, fact => fact.Value!.Value.Text ?? (object)fact.Value.Value.Number);

    internal int Number { get; }

    internal IReadOnlyList<Fact> Facts { get; }

    /// <summary>The state's name.</summary>
    public override string ToString() => Name;
}
