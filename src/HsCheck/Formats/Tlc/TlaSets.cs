using HsCheck.Resources;

namespace HsCheck.Formats.Tlc;

/// <summary>
/// Builds the sets that TLC prints by their construction. A small one is listed, so that it equals every other spelling of
/// itself. A large one gets a normal form, and two of those are equal only if their forms are.
/// </summary>
internal static class TlaSets
{
    public static TlaValue Listed(IEnumerable<TlaValue> values)
    {
        TlaValue[] members = [.. values.DistinctBy(member => member.Identity)];
        TlaDoubt doubt = TlaValue.DoubtOf(members);
        if (members.Length > 0 && members.All(member => member.Kind == TlaKind.Integer))
        {
            (long low, long high) = (members.Min(member => member.Value.Number), members.Max(member => member.Value.Number));
            if ((Int128)high - low + 1 == members.Length)
                return new TlaValue(TlaKind.Set, "", $"{low}..{high}") { Members = members };
        }

        return new TlaValue(TlaKind.Set, "", $"{{{TlaValue.Sorted(members.Select(member => member.Identity))}}}")
        {
            Members = members,
            Doubt = members.Length > Limits.ListedTlaSet ? doubt | TlaDoubt.LargeListing : doubt,
        };
    }

    public static TlaValue Interval(long low, long high) =>
        (Int128)high - low < Limits.ListedTlaSet
            ? Listed(Enumerable.Range(0, high < low ? 0 : (int)(high - low) + 1).Select(offset => TlaValue.Of(low + offset)))
            : new TlaValue(TlaKind.Set, "", $"{low}..{high}")
            {
                Test = value => value.Kind == TlaKind.Integer && value.Value.Number >= low && value.Value.Number <= high,
            };

    /// <summary>The set that a built-in name stands for, or null.</summary>
    public static TlaValue? Named(string word) =>
        word switch
        {
            "Nat" => Large(word, value => value.Kind == TlaKind.Integer && value.Value.Number >= 0),
            "Int" => Large(word, value => value.Kind == TlaKind.Integer),
            "STRING" => Large(word, value => value.Kind == TlaKind.String),
            "BOOLEAN" => Listed([new(TlaKind.Word, "FALSE", "FALSE"), new(TlaKind.Word, "TRUE", "TRUE")]),
            _ => null,
        };

    public static TlaValue Opaque(Func<TlaValue, bool?>? test = null) =>
        new(TlaKind.Set, "", "?") { Doubt = TlaDoubt.Opaque, Test = test };

    public static TlaValue Subsets(TlaValue set) =>
        set.Members is { } members && Math.Pow(2, members.Count) <= Limits.ListedTlaSet
            ? Listed(
                Enumerable
                    .Range(0, 1 << members.Count)
                    .Select(chosen => Listed(members.Where((_, index) => ((chosen >> index) & 1) != 0)))
            )
            : Large($"SUBSET({set.Identity})", value => value.Kind != TlaKind.Set ? false : HasAll(set, value.Members), set);

    /// <summary>The functions that take each key into its set: <c>[a: S]</c>, <c>S \X T</c> and <c>[S -> T]</c> alike.</summary>
    public static TlaValue Product(IReadOnlyList<(TlaValue Key, TlaValue Set)> factors)
    {
        if (factors.Any(factor => factor.Set.Members is []))
            return Listed([]);
        if (
            factors.Aggregate(1.0, (size, factor) => size * (factor.Set.Members?.Count ?? double.PositiveInfinity))
            > Limits.ListedTlaSet
        )
        {
            string form = TlaValue.Sorted(factors.Select(factor => $"{factor.Key.Identity}:{factor.Set.Identity}"));
            return Large($"[{form}]", Has, [.. factors.Select(factor => factor.Set)]);
        }

        List<(string, TlaValue, TlaValue)[]> functions =
        [
            [],
        ];
        foreach ((TlaValue key, TlaValue set) in factors)
        {
            functions =
            [
                .. functions.SelectMany(pairs => set.Members!.Select(member => pairs.Append(("", key, member)).ToArray())),
            ];
        }
        return Listed(functions.Select(pairs => TlaValue.Function("", pairs)));

        bool? Has(TlaValue value) =>
            value.Parts.Count == factors.Count
            & factors.Aggregate((bool?)true, (all, factor) =>
                all
                & value
                    .Parts.Where(pair => pair.Key.Identity == factor.Key.Identity)
                    .Select(pair => factor.Set.Has(pair.Part))
                    .FirstOrDefault(false)
            );
    }

    public static TlaValue Functions(TlaValue domain, TlaValue range) =>
        domain.Members is { } keys ? Product([.. keys.Select(key => (key, range))]) : Opaque();

    public static TlaValue Sequences(TlaValue set) =>
        set.Members is []
            ? Product([])
            : Large($"Seq({set.Identity})", value => IsSequence(value) & HasAll(set, value.Parts.Select(pair => pair.Part)), set);

    public static TlaValue Sequences(TlaValue set, long longest) =>
        longest > Limits.ValueNesting
            ? Opaque(value => Sequences(set).Has(value) & (value.Parts.Count <= longest))
            : Union([
                .. Enumerable
                    .Range(0, (int)Math.Max(0, longest + 1))
                    .Select(length => Product([.. Enumerable.Range(1, length).Select(index => (TlaValue.Of(index), set))])),
            ]);

    public static TlaValue Union(IReadOnlyList<TlaValue>? sets) =>
        sets switch
        {
            null => Opaque(),
            _ when sets.All(set => set.Members is not null) => Listed(sets.SelectMany(set => set.Members!)),
            _ => Opaque(value => sets.Aggregate((bool?)false, (any, set) => any | set.Has(value))),
        };

    /// <summary>The intersection, or else the difference.</summary>
    public static TlaValue Filtered(TlaValue set, TlaValue other, bool keepsCommon)
    {
        if (keepsCommon && set.Members is null)
            (set, other) = (other, set);
        return set.Members is { } members && members.All(member => other.Has(member) is not null)
            ? Listed(members.Where(member => other.Has(member) == keepsCommon))
            : Opaque(value => set.Has(value) & (keepsCommon ? other.Has(value) : !other.Has(value)));
    }

    private static bool IsSequence(TlaValue value) =>
        value.Kind == TlaKind.Function
        && value.Parts.All(pair =>
            pair.Key.Kind == TlaKind.Integer && pair.Key.Value.Number >= 1 && pair.Key.Value.Number <= value.Parts.Count
        );

    private static bool? HasAll(TlaValue set, IEnumerable<TlaValue>? values) =>
        values?.Aggregate((bool?)true, (all, value) => all & set.Has(value));

    private static TlaValue Large(string form, Func<TlaValue, bool?> test, params TlaValue[] parts) =>
        new(TlaKind.Set, "", form) { Test = test, Doubt = TlaDoubt.LargeConstruction | TlaValue.DoubtOf(parts) };
}
