using System.Numerics;
using HsCheck.Logic;

namespace HsCheck.Signatures;

/// <summary>Finds the values that tell a name's comparisons apart. They lie as near to the constants as they can.</summary>
internal static class Samples
{
    /// <param name="tests">All the comparisons.</param>
    /// <param name="hasDecimals">Whether there are numbers between the whole ones.</param>
    /// <param name="copies">How many values to keep of those that pass the same tests. It takes two for the name to change unseen.</param>
    /// <param name="type">All the values that it may take, if that is known.</param>
    public static Sample[] Of(IReadOnlyList<ConstantTest> tests, bool hasDecimals, int copies, Declaration? type)
    {
        Rational[] borders = [.. Ascending(tests.SelectMany(test => test.Borders).Distinct(), border => border)];
        Sample[] texts =
        [
            .. tests
                .SelectMany(test => test.Comparisons)
                .Select(each => each.Constant)
                .Where(each => each.Text is not null)
                .Distinct(),
        ];
        IEnumerable<Sample> candidates = type switch
        {
            { Members: { } members } => members.Select(each =>
                each.Text is null ? new Sample(each.Number) : new Sample(null, each.Text)
            ),
            { Range: var (low, high) } => Near([.. borders, low, high], 1).Where(each => type.Allows(each.Number!.Value)),
            _ when borders is [] => [.. texts, .. Others(texts)],
            _ => [.. texts, .. Near(borders, hasDecimals ? UnitBetween(borders) : 1)],
        };
        Sample[] kept =
        [
            .. candidates
                .GroupBy(value => string.Concat(tests.Select(test => test.Holds(value) ? '1' : '0')))
                .SelectMany(alike => alike.Take(copies)),
        ];
        return
        [
            .. Ascending(kept.Where(each => each.Text is null), each => each.Number!.Value),
            .. kept.Where(each => each.Text is not null).OrderBy(texts.Contains),
        ];
    }

    private static IEnumerable<T> Ascending<T>(IEnumerable<T> items, Func<T, Rational> key) =>
        items.OrderBy(key, Comparer<Rational>.Create((one, other) => (one - other).Sign));

    private static IEnumerable<Sample> Others(Sample[] texts) =>
        Enumerable
            .Range(1, texts.Length + 2)
            .Select(index => new Sample(null, index == 1 ? "other" : $"other{index}"))
            .Except(texts)
            .Take(2);

    private static IEnumerable<Sample> Near(Rational[] borders, Rational unit) =>
        (
            from shift in (int[])[0, 1, -1, 2, -2]
            from border in borders
            select new Sample(unit * ((border / unit).Floor + shift))
        ).Distinct();

    /// <summary>A power of ten that spells each border, and leaves room for two numbers between any two.</summary>
    private static Rational UnitBetween(Rational[] borders)
    {
        var unit = new Rational(1, BigInteger.Pow(10, borders.Max(border => Math.Max(1, border.Places ?? 1))));
        while (borders.Zip(borders.Skip(1)).Any(pair => (pair.Second - pair.First - (unit * 3)).Sign < 0))
            unit /= 10;
        return unit;
    }
}
