using System.Collections.Concurrent;
using HsCheck.Input;

namespace HsCheck.Recordings;

/// <summary>One name of a column or signal.</summary>
/// <param name="Name">The full name, with its scopes joined by dots.</param>
/// <param name="Key">Names with one key are aliases.</param>
/// <param name="Leaf">Where the part without any scope starts.</param>
internal sealed record Heading(string Name, int Key, int Leaf = 0)
{
    /// <summary>
    /// Another spelling of the part without any scope: a column's place, or an escaped name with its backslash.
    /// </summary>
    public string? OtherLeaf { get; init; }

    /// <summary>Why its values may not be used, if they may not.</summary>
    public string? Obstacle { get; init; }

    public bool Is(string written) => Name == written || (OtherLeaf is not null && Name[..Leaf] + OtherLeaf == written);

    /// <summary>Whether a name is this one, or its tail from some scope on.</summary>
    public bool EndsIn(string written) =>
        HasTail(Name, written) || (OtherLeaf is not null && HasTail(Name[..Leaf] + OtherLeaf, written));

    private bool HasTail(string name, string tail) =>
        name.EndsWith(tail, StringComparison.Ordinal)
        && name.Length - tail.Length is var start
        && (start == 0 || (start <= Leaf && name[start - 1] == '.'));
}

/// <summary>All the names of a recording, whether or not their values were kept.</summary>
internal sealed class Headings(IReadOnlyList<Heading> all)
{
    private readonly ConcurrentDictionary<string, Heading?> _found = [];

    public IReadOnlyList<Heading> All => all;

    /// <summary>The full names and the shortest tails.</summary>
    public IEnumerable<string> Spellings =>
        all.SelectMany(heading => new[] { heading.Name[heading.Leaf..], heading.Name }).Distinct();

    /// <summary>Null if nothing has this name.</summary>
    /// <exception cref="InputException">Several columns have it.</exception>
    public Heading? Find(string written, Func<string, InputException> error) => _found.GetOrAdd(written, Search, error);

    private Heading? Search(string written, Func<string, InputException> error)
    {
        Heading[] exact = [.. all.Where(heading => heading.Is(written))];
        Heading[] found =
        [
            .. (exact.Length > 0 ? exact : all.Where(heading => heading.EndsIn(written))).DistinctBy(heading => heading.Key),
        ];
        if (found.Length <= 1)
            return found.FirstOrDefault();
        IEnumerable<string> choices = found
            .Take(4)
            .Select(heading => Names.Quote(exact.Length > 0 ? heading.OtherLeaf ?? heading.Name : heading.Name));
        throw error(
            $"{Names.Cite(written)} names {found.Length} columns; write one of {string.Join(", ", choices)}{(found.Length > 4 ? ", …" : "")}"
        );
    }

    /// <exception cref="InputException">No column has the name, or several have.</exception>
    public Heading Require(string written, Func<string, InputException> error) =>
        Find(written, error) ?? throw error(Unknown(written));

    public string Unknown(string written) => $"unknown column {Names.Cite(written)}{Suggestions.DidYouMean(written, Spellings)}";
}
