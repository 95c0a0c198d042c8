using System.Collections.Concurrent;
using HsCheck.Input;
using HsCheck.Logic;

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

    /// <summary>For a vector of a waveform, its bits.</summary>
    public BitRange? Bits { get; init; }

    /// <summary>Why its values may not be used, if they may not.</summary>
    public string? Obstacle { get; init; }

    /// <summary>What follows the last dot in each of its spellings. Every name that finds it ends in the same.</summary>
    public string[] LastParts =>
        OtherLeaf is null ? [LastPartOf(Name)] : [.. new[] { LastPartOf(Name), LastPartOf(OtherLeaf) }.Distinct()];

    public static string LastPartOf(string name) => name[(name.LastIndexOf('.') + 1)..];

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
/// <param name="all">The names.</param>
/// <param name="scope">The full name of the scope in which names are looked up first, with its last dot.</param>
internal sealed class Headings(IReadOnlyList<Heading> all, string? scope = null)
{
    private readonly ConcurrentDictionary<string, Heading?> _found = [];

    public IReadOnlyList<Heading> All => all;

    private ILookup<string, Heading> ByLastPart =>
        field ??= all.SelectMany(heading => heading.LastParts, (heading, part) => (heading, part))
            .ToLookup(each => each.part, each => each.heading);

    /// <summary>The full names and the shortest tails.</summary>
    public IEnumerable<string> Spellings =>
        all.SelectMany(heading => new[] { heading.Name[heading.Leaf..], heading.Name }).Distinct();

    /// <summary>Null if nothing has this name.</summary>
    /// <exception cref="InputException">Several columns have it.</exception>
    public Heading? Find(string written, Func<string, InputException> error) =>
        _found.TryGetValue(written, out Heading? known) ? known : _found.GetOrAdd(written, Search, error);

    /// <summary>The same names, to be looked up first in a scope that is given by its name or its tail.</summary>
    /// <exception cref="InputException">There is no such scope, or there are several.</exception>
    public Headings Within(string written)
    {
        string[] scopes =
        [
            .. all.Select(heading => heading.Name[..heading.Leaf]).Distinct().SelectMany(WithOuterScopes).Distinct(),
        ];
        string[] found = scopes.Contains(written)
            ? [written]
            : Array.FindAll(scopes, each => each.EndsWith($".{written}", StringComparison.Ordinal));
        return found switch
        {
            [var only] => new Headings(all, $"{only}."),
            [] => throw new InputException(
                $"--scope: there is no scope {Names.Cite(written)}{Suggestions.DidYouMean(written, scopes)}"
            ),
            _ => throw new InputException(
                $"--scope: {Names.Cite(written)} names {found.Length} scopes; write one of {Listed(found)}"
            ),
        };

        static IEnumerable<string> WithOuterScopes(string path) =>
            Enumerable.Range(0, path.Length).Where(end => path[end] == '.').Select(end => path[..end]);
    }

    /// <summary>The shortest name that finds a column: its last part, or else all of it.</summary>
    public string TitleOf(string name) =>
        ByLastPart[Heading.LastPartOf(name)].First(heading => heading.Name == name) is var own
        && Matches(own.Name[own.Leaf..]) is [var only]
        && only.Key == own.Key
            ? own.Name[own.Leaf..]
            : name;

    private static string Listed(IEnumerable<string> names) =>
        string.Join(", ", names.Take(4).Select(Names.Quote)) + (names.Skip(4).Any() ? ", …" : "");

    /// <summary>A full name wins over a tail, and what is in the scope over what is not.</summary>
    public Heading[] Matches(string written)
    {
        Heading[] tails = [.. ByLastPart[Heading.LastPartOf(written)].Where(heading => heading.EndsIn(written))];
        Predicate<Heading>[] preferences =
        [
            heading => scope is not null && heading.Is(scope + written),
            heading => heading.Is(written),
            heading => scope is not null && heading.Name.StartsWith(scope, StringComparison.Ordinal),
        ];
        Heading[] best = preferences.Select(test => Array.FindAll(tails, test)).FirstOrDefault(some => some.Length > 0, tails);
        return [.. best.DistinctBy(heading => heading.Key)];
    }

    private Heading? Search(string written, Func<string, InputException> error)
    {
        Heading[] found = Matches(written);
        if (found.Length <= 1)
            return found.FirstOrDefault();
        bool areTwins = found[0].Is(written);
        string choices = Listed(found.Select(heading => areTwins ? heading.OtherLeaf ?? heading.Name : heading.Name));
        string cure = areTwins || scope is not null ? "" : ", or give their scope with --scope";
        throw error($"{Names.Cite(written)} names {found.Length} columns; write one of {choices}{cure}");
    }

    /// <exception cref="InputException">No column has the name, or several have.</exception>
    public Heading Require(string written, Func<string, InputException> error) =>
        Find(written, error) ?? throw error(Unknown(written));

    /// <summary>
    /// A name that has the unknown one as a word, as <c>sensors/gear</c> has <c>gear</c>, is nearer than any other.
    /// </summary>
    public string Unknown(string written)
    {
        string[] longer = [.. Spellings.Where(name => HasWord(name, written))];
        return $"unknown column {Names.Cite(written)}{Suggestions.DidYouMean(written, longer.Length > 0 ? longer : Spellings)}";

        static bool HasWord(string name, string word) =>
            name.IndexOf(word, StringComparison.OrdinalIgnoreCase) is >= 0 and var start
            && (start == 0 || !char.IsLetterOrDigit(name[start - 1]))
            && (start + word.Length == name.Length || !char.IsLetterOrDigit(name[start + word.Length]));
    }
}
