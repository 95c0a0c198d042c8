using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Resolving;

/// <summary>The <see cref="Derived"/> names of one check, each once, and after those that it is made of.</summary>
internal sealed class DerivedNames(Schema schema)
{
    private readonly List<Derived> _all = [];
    private readonly Dictionary<string, int> _stages = [];
    private readonly Dictionary<(Type, object), string> _names = [];

    public IReadOnlyList<Derived> All => _all;

    /// <summary>Whether the names say all that they mean, so that another check with the same ones means the same.</summary>
    public bool AreSpeltOut { get; private set; } = true;

    /// <summary>Gives the name that it goes by, which no other has. A letter and a variable may share one.</summary>
    public string Add(Derived derived, Origin place)
    {
        Formula? abridged =
            (derived as Derived.PreviousTruth)?.Of is { } truth && truth.Nodes(intoAtoms: true).Any(node => node.PrintsAsName)
                ? truth
                : null;
        (Type, object) meaning = (derived.GetType(), (object?)abridged ?? derived.Name);
        if (_names.TryGetValue(meaning, out string? known))
            return known;
        AreSpeltOut &= abridged is null;
        string name = abridged is null ? derived.Name : $"{derived.Name}#{_all.Count}";
        while (new WrittenName(name, place) is var written && (schema.Find(written) is not null || schema.HasLetter(written)))
            name += "'";
        int stage = 1 + PartsOf(derived).Select(part => _stages.GetValueOrDefault(part)).DefaultIfEmpty().Max();
        if (stage > Limits.Delay)
            throw place.Error($"this looks back further than the limit of {Limits.Delay} states; Y and O[n,n] look further");
        _all.Add(derived with { Name = name, Stage = _stages[name] = stage });
        return _names[meaning] = name;
    }

    private static IEnumerable<string> PartsOf(Derived derived) =>
        derived switch
        {
            Derived.PreviousTruth truth => truth.Of.Nodes(intoAtoms: true).SelectMany(WrittenName.In).Select(name => name.Name),
            Derived.PreviousValue value => [value.Of.Name],
            _ => [],
        };
}
