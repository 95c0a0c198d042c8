using HsCheck.Recordings;

namespace HsCheck.Formats.Recorded;

/// <summary>Tells the columns whose values some names may need.</summary>
/// <param name="names">The names as they are written.</param>
/// <param name="isShown">Further columns, for a report.</param>
internal sealed class WantedColumns(IReadOnlyCollection<string> names, Func<string, bool>? isShown = null)
{
    private readonly ILookup<string, string> _byLastPart = names.ToLookup(Heading.LastPartOf);

    private readonly (string Head, string Keys)[] _choices =
    [
        .. from name in names
        let parts = name.Split('[', 2)
        where parts is [{ Length: > 0 }, var keys] && keys.Any(char.IsLetter)
        select (parts[0] + "[", parts[1]),
    ];

    private Dictionary<string, int?>? _keys;

    /// <summary>Where all columns are known before their values, a name needs just the one that it finds, and an ambiguous one none.</summary>
    public WantedColumns Among(Headings all) =>
        new(names, isShown)
        {
            _keys = names.ToDictionary(name => name, name => all.Matches(name) is [var only] ? only.Key : (int?)null),
        };

    public bool Has(Heading heading) =>
        isShown?.Invoke(heading.Name) == true
        || isShown?.Invoke(heading.Name[heading.Leaf..]) == true
        || heading
            .LastParts.SelectMany(part => _byLastPart[part])
            .Any(name => heading.EndsIn(name) && (_keys is null || _keys[name] == heading.Key))
        || Array.Exists(_choices, choice => MayChoose(choice, heading));

    /// <summary>A variable subscript needs every element, and the names in its brackets.</summary>
    private static bool MayChoose((string Head, string Keys) choice, Heading heading) =>
        heading.Name.Contains(choice.Head, StringComparison.Ordinal)
        || choice.Keys.Contains(heading.Name[heading.Leaf..].Split('[')[0], StringComparison.Ordinal);
}
