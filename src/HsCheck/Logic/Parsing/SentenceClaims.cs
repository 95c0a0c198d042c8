namespace HsCheck.Logic.Parsing;

/// <summary>Makes the C of a sentence from a formula as it was read.</summary>
internal static class SentenceClaims
{
    /// <summary>Each largest part that has no measure, brace or modality holds in every state.</summary>
    /// <exception cref="InputException">It looks out of its stretch, or measures what a window fixes.</exception>
    public static Formula Of(Formula written, StretchKind kind)
    {
        var plain = new HashSet<Formula>();
        Formula measured = written.Map(intoAtoms: false, node => (node as Condition)?.InHs?.Invoke() ?? node);
        Formula claim = Languages.RequireHs(InEveryState(measured.Map(intoAtoms: false, Grouped)), "a sentence's claim");
        if (claim.FirstOver(~RelationSet.Parts) is { } outward)
        {
            throw outward.Origin.Error(
                $"a claim stays inside its stretch, and {FormulaPrinter.Symbol(outward)} looks out of it; say that in a sentence of its own"
            );
        }

        foreach (MeasureComparison comparison in claim.Nodes(intoAtoms: false).OfType<MeasureComparison>())
            RequireMeaningful(comparison, kind);
        return claim;

        Formula InEveryState(Formula part) =>
            !plain.Contains(part) || part is Letter or Edge or Constant ? part : new StateTest(part.Origin, Scope.Every, part);

        Formula Grouped(Formula node)
        {
            bool isOfOneState = node switch
            {
                Atom => node is Letter or Condition or Edge or Constant,
                Modality or Chop or Temporal { Quantifier: PathQuantifier.None } => false,
                _ => node.Operands.All(plain.Contains),
            };
            if (isOfOneState)
                plain.Add(node);
            if (isOfOneState || node is Atom)
                return node;
            Formula[] parts = node is Chain { Quantification: null } chain ? Together(chain) : node.Operands;
            return node.With(Array.ConvertAll(parts, InEveryState));
        }

        // A chain is flat, so its operands about one state are joined again, as far as its connective allows.
        Formula[] Together(Chain chain)
        {
            Formula[] all = chain.Operands;
            (Formula[] group, Formula[] others) = chain.Connective switch
            {
                Connective.And => ([], all),
                Connective.Implies when Array.FindLastIndex(all, each => !plain.Contains(each)) + 1 is var tail => (
                    all[tail..],
                    all[..tail]
                ),
                _ => (Array.FindAll(all, plain.Contains), Array.FindAll(all, each => !plain.Contains(each))),
            };
            if (group.Length < 2)
                return all;
            Formula joined = Chain.Of(chain.Connective, group);
            plain.Add(joined);
            return plain.Contains(all[0]) && chain.Connective != Connective.Implies ? [joined, .. others] : [.. others, joined];
        }
    }

    private static void RequireMeaningful(MeasureComparison comparison, StretchKind kind)
    {
        foreach (Measure measure in comparison.Difference.Measures.Where(each => each is { IsLength: true, IsTimed: true }))
        {
            if (kind is StretchKind.InAny or StretchKind.FromFor)
            {
                throw comparison.Origin.Error(
                    $"a window's length is given, so its claim takes no '{measure}'; compare duration{{S}} with a time, or write share{{S}}"
                );
            }

            if (kind == StretchKind.FromUntil && measure.Kind == MeasureKind.Elapsed)
            {
                throw comparison.Origin.Error(
                    "'elapsed' would stop one state before the stretch's end; write duration, which runs up to that"
                );
            }
        }
    }
}
