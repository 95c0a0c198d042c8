using System.Collections.Concurrent;
using System.IO.Enumeration;
using HsCheck.Input;

namespace HsCheck.Checking;

/// <summary>
/// The patterns of an option, with <c>*</c> as a wildcard. It remembers what it was asked, to tell a slip in one.
/// </summary>
/// <param name="option">The option.</param>
/// <param name="noun">What its patterns name.</param>
/// <param name="patterns">The patterns.</param>
internal sealed class NamePatterns(string option, string noun, string[] patterns)
{
    private readonly ConcurrentDictionary<string, bool> _offered = [];

    /// <summary>The place of the first pattern that matches one of a thing's names; null if none does.</summary>
    public int? RankOf(IReadOnlyCollection<string> names) =>
        Array.FindIndex(patterns, pattern => names.Any(name => Matches(pattern, name))) is >= 0 and var rank ? rank : null;

    /// <summary>Notes that a thing has these names, and says whether it is wanted.</summary>
    public bool Offer(params string[] names)
    {
        Array.ForEach(names, name => _offered[name] = true);
        return RankOf(names) is not null;
    }

    /// <summary>The error for a pattern that matches nothing that was offered, if there is one.</summary>
    public InputException? Slip()
    {
        string[] known = [.. _offered.Keys.Order(StringComparer.Ordinal)];
        return Array.Find(patterns, pattern => !known.Any(name => Matches(pattern, name))) is { } unmatched
            ? new InputException($"{option} {Names.Cite(unmatched)} matches no {noun}{Suggestions.DidYouMean(unmatched, known)}")
            : null;
    }

    private static bool Matches(string pattern, string name) =>
        pattern == name || FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false);
}
