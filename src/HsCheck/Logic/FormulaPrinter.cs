using System.Diagnostics;
using System.Text;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Logic;

/// <summary>Prints formulas in their first spelling, with the fewest parentheses that keep the tree.</summary>
/// <param name="keepsNames">Whether a <c>let</c> prints as its name, and a quantifier as it was written.</param>
internal sealed class FormulaPrinter(bool keepsNames)
{
    private const int ShortestRepetition = 3;
    private const Connective Xor = Connective.Chop;
    private const Connective BinaryTemporal = Connective.And + 1;
    private const Connective Tight = Connective.And + 2;

    private static readonly string[] ConnectiveSpellings = [" <-> ", " -> ", " ; ", " | ", " & "];
    private static readonly string[] ScopeSpellings = ["", "some", "first", "last"];
    private static readonly string[] ArithmeticSpellings =
    [
        " + ",
        " - ",
        " * ",
        "min",
        "max",
        "abs",
        "",
        " / ",
        " mod ",
        " div ",
        " ± ",
    ];

    private readonly StringBuilder _text = new();

    /// <summary>The formula's own top is always opened, whatever name it has.</summary>
    public static string Print(Formula formula, bool keepsNames = false) =>
        new FormulaPrinter(keepsNames).Write(formula)._text.ToString();

    public static string Print(Operand operand) => new FormulaPrinter(keepsNames: false).Write(operand)._text.ToString();

    /// <summary>A letter or a variable as a formula writes it.</summary>
    public static string Spell(string name) =>
        (BitRange.SelectedBy(name)?.Vector ?? name) is { Length: > 0 } path
        && Names.PathLength(path) == path.Length
        && !Names.IsReserved(path)
            ? name
            : Names.Quote(name);

    public static string Symbol(Modality modality) =>
        (modality.Relation, modality.IsBox) switch
        {
            (Relation.Within, true) => "always",
            (Relation.Within, false) => "sometime",
            (var relation, true) => $"[{relation.Symbol()}]",
            (var relation, false) => $"<{relation.Symbol()}>",
        };

    public static string Symbol(Temporal temporal) => QuantifierOf(temporal) + OperatorOf(temporal);

    private static string QuantifierOf(Temporal temporal) =>
        temporal.Quantifier == PathQuantifier.None ? "" : $"{temporal.Quantifier}"[..1];

    private static string OperatorOf(Temporal temporal) =>
        temporal.Times is var (earliest, latest) ? $"{temporal.Operator}[{earliest},{latest}]"
        : temporal.WrittenBounds is (int low, int high) ? $"{temporal.Operator}[{low},{high}]"
        : temporal.WrittenBounds.Low > 0 ? $"{temporal.Operator}[{temporal.WrittenBounds.Low},]"
        : $"{temporal.Operator}";

    private bool IsNamed(Formula formula) => formula.LetName is not null && (keepsNames || formula.PrintsAsName);

    /// <summary>
    /// How tightly a formula holds together as it is printed. A quantifier reaches as far right as it can, so it is loosest.
    /// </summary>
    private Connective Binding(Formula formula) =>
        formula switch
        {
            _ when IsNamed(formula) => Tight,
            Chain { Quantification: not null } when keepsNames => Connective.Iff - 1,
            Sentence => Connective.Iff - 1,
            Chain { Operands: [var only] } => Binding(only),
            Chain chain => chain.Connective,
            Not { IsXor: true } => Xor,
            Chop => Connective.Chop,
            Temporal { Quantifier: PathQuantifier.None, Operands.Length: 2 } => BinaryTemporal,
            _ => Tight,
        };

    private string Inner(Formula formula) => new FormulaPrinter(keepsNames).WriteOperand(formula, false)._text.ToString();

    /// <summary>A quantifier would take in the words that follow it.</summary>
    private string PartOfSentence(Formula part) => Binding(part) < Connective.Iff ? $"({Inner(part)})" : Inner(part);

    private FormulaPrinter Text(string text)
    {
        _text.Append(text);
        return this;
    }

    private FormulaPrinter Write(Formula formula)
    {
        DeepStack.Check();
        return formula switch
        {
            Constant constant => Text(constant.Value ? "true" : "false"),
            Letter letter => Text(letter.IsComputed ? letter.Name : Spell(letter.Name)),
            Embedded embedded => Text(embedded.Text),
            DeadEndTest => Text("deadlock"),
            Sentence sentence => Text(sentence.Spell(PartOfSentence)),
            Edge edge => Text($"{edge.Kind.Spelling()}(").WriteOperand(edge.Operands[0], false).Text(")"),
            Change change => Text("changed(").Write(change.Left).Text(")"),
            TextMatch match => Write(match.Left).Text($" matches {Names.Quote(match.Pattern.ToString())}"),
            Condition { Left: Reference { IsBound: true } name } condition when !keepsNames => WriteBinding(name, condition),
            Comparison comparison => Write(comparison.Left)
                .Text($" {comparison.Comparator.Symbol()} ")
                .WriteValue(comparison.Right),
            Membership membership => Write(membership),
            StateTest test => WriteBraced(ScopeSpellings[(int)test.Scope], test.Expression),
            Tally tally => (tally.Expression is null ? Text("len") : WriteBraced("count", tally.Expression)).Text(
                $" {tally.Comparator.Symbol()} {tally.Bound}"
            ),
            MeasureComparison measures => Text(
                $"{measures.Left.Spell(Inner, measures.HasQuotient)} {measures.Comparator.Symbol()} {measures.Right.Spell(Inner, measures.HasQuotient)}"
            ),
            Match match => Text("match(").Write(match.Pattern).Text(")"),
            Sofar sofar => Text("sofar(").WriteOperand(sofar.Operands[0], false).Text(")"),
            Stated => WriteOperand(formula.Operands[0], false),
            Not { IsXor: true, Operand.Operands: [var left, var right] } => WriteOperand(left, Binding(left) < Connective.And)
                .Text(" xor ")
                .WriteOperand(right, Binding(right) < Connective.And),
            Not not => Text("!").WriteTightOperand(not.Operand),
            Modality modality => Write(modality),
            Temporal temporal => Write(temporal),
            Chop => WriteOperand(
                    formula.Operands[0],
                    formula.Operands[0] is Not { IsXor: true } || Binding(formula.Operands[0]) is not (Connective.Chop or Tight)
                )
                .Text(" ; ")
                .WriteOperand(formula.Operands[1], Binding(formula.Operands[1]) != Tight),
            Chain { Quantification: { } written } when keepsNames => Text(written.Text),
            _ => Write((Chain)formula),
        };
    }

    /// <summary>
    /// A quantifier may put text on the left of a condition, where a written name must be a variable. If the right is text as
    /// well, a quantifier over that one value says the same when it is read again.
    /// </summary>
    private FormulaPrinter WriteBinding(Reference name, Condition condition)
    {
        bool isNeeded = condition.Sides[1..].Any(side => side is Reference { IsBound: true }) || name.IsQuoted;
        string bound = "v";
        while (
            condition
                .Sides.SelectMany(side => side.References())
                .Any(other => other.Name.Contains(bound, StringComparison.Ordinal))
        )
        {
            bound += "'";
        }

        var plain = new Reference(name.Origin, isNeeded ? bound : name.Name);
        Formula written = condition.Map(other => other == name ? plain : other);
        return isNeeded ? Text($"(forall {bound} in {{").WriteValue(name).Text("}: ").Write(written).Text(")") : Write(written);
    }

    private FormulaPrinter Write(Chain chain)
    {
        int grouped = chain.Connective == Connective.Implies ? chain.Operands.Length - 1 : 0;
        foreach ((int index, Formula operand) in chain.Operands.Index())
        {
            Connective binding = Binding(operand);
            // SMV groups -> and <-> the other way round, so neither stands bare under the other.
            bool isTighter = binding > chain.Connective && binding != Connective.Implies;
            bool isBare = chain.Operands.Length == 1 || isTighter || (binding == chain.Connective && index == grouped);
            Text(index == 0 ? "" : ConnectiveSpellings[(int)chain.Connective]).WriteOperand(operand, !isBare);
        }

        return this;
    }

    private FormulaPrinter Write(Temporal temporal)
    {
        if (temporal.Operands is not [var left, var right])
            return Text($"{Symbol(temporal)} ").WriteTightOperand(temporal.Operands[0]);
        bool isQuantified = temporal.Quantifier != PathQuantifier.None;
        return Text(isQuantified ? $"{QuantifierOf(temporal)}[" : "")
            .WriteTightOperand(left)
            .Text($" {OperatorOf(temporal)} ")
            .WriteTightOperand(right)
            .Text(isQuantified ? "]" : "");
    }

    private FormulaPrinter Write(Modality modality)
    {
        if (modality.Relation == Relation.Within)
            return Text(Symbol(modality) + (NeedsParentheses(modality.Operand) ? "" : " ")).WriteTightOperand(modality.Operand);
        int count = 1;
        Formula operand = modality.Operand;
        while (
            operand is Modality inner && !IsNamed(inner) && inner.Relation == modality.Relation && inner.IsBox == modality.IsBox
        )
        {
            (count, operand) = (count + 1, inner.Operand);
        }
        string symbol = Symbol(modality);
        return Text(count >= ShortestRepetition ? $"{symbol}^{count} " : string.Concat(Enumerable.Repeat(symbol, count)))
            .WriteTightOperand(operand);
    }

    private FormulaPrinter Write(Membership membership)
    {
        bool isList = membership.Kind == MembershipKind.List;
        Write(membership.Left).Text(isList ? " in {" : " in ");
        foreach ((int index, Operand part) in membership.Sides[1..].Index())
        {
            Text(
                index == 0 ? ""
                : isList ? ", "
                : ".."
            );
            _ = isList ? WriteValue(part) : Write(part);
        }

        return Text(isList ? "}" : "");
    }

    /// <summary>Where a value may stand, quotes make a name text, so they stay as they were written.</summary>
    private FormulaPrinter WriteValue(Operand operand) =>
        operand switch
        {
            Reference name => Text(name.IsQuoted ? Names.Quote(name.Name) : name.Name),
            Literal literal => Text(literal.Value.ToString()),
            _ => Write(operand),
        };

    private FormulaPrinter Write(Operand operand, bool parenthesised = false) =>
        operand switch
        {
            Literal literal => Text(literal.Digits ?? literal.Value.ToString()),
            Numeral numeral => Text(numeral.Digits),
            Reference { IsComputed: true } name => Text(name.Name),
            Call call => Text($"{call.Function.Spelling()}(").Write(call.Argument).Text(")"),
            Arithmetic { Operator: ArithmeticOperator.Bits } bits => Text(bits.Selected.Spelling),
            Arithmetic { Operator: ArithmeticOperator.Abs } call => Text("abs(").Write(call.Left).Text(")"),
            Arithmetic { Operator: ArithmeticOperator.Min or ArithmeticOperator.Max } call => Text(
                    $"{ArithmeticSpellings[(int)call.Operator]}("
                )
                .Write(call.Left)
                .Text(", ")
                .Write(call.Right)
                .Text(")"),
            Reference name => Text(
                name.IsQuoted
                && (
                    Value.Read(name.Name, isQuoted: false) is not { Text: not null }
                    || TimeAmount.NumberLength(name.Name) == name.Name.Length
                )
                    ? Names.Quote(name.Name)
                    : Spell(name.Name)
            ),
            Arithmetic
            {
                Operator: ArithmeticOperator.Minus,
                Left: Literal { Value.Number: 0, Digits: null },
                Right: Numeral numeral
            } => Text($"-{numeral.Digits}"),
            Arithmetic step => Text(parenthesised ? "(" : "")
                .Write(step.Left, !step.IsAdditive && step.Left is Arithmetic { IsAdditive: true })
                .Text(ArithmeticSpellings[(int)step.Operator])
                .Write(step.Right, !step.IsAdditive || step.Right is Arithmetic { IsAdditive: true })
                .Text(parenthesised ? ")" : ""),
            _ => throw new UnreachableException(),
        };

    private FormulaPrinter WriteTightOperand(Formula operand) => WriteOperand(operand, NeedsParentheses(operand));

    // A comparison could do without, but "!len > 1" misleads.
    private bool NeedsParentheses(Formula operand) =>
        !IsNamed(operand)
        && (
            Binding(operand) != Tight
            || operand is Tally or MeasureComparison or (Condition and not Change)
            || (operand is Embedded { Text: var text } && Names.PathLength(text) < text.Length)
        );

    private FormulaPrinter WriteOperand(Formula operand, bool parenthesised) =>
        IsNamed(operand) ? Text(operand.LetName!) : Text(parenthesised ? "(" : "").Write(operand).Text(parenthesised ? ")" : "");

    private FormulaPrinter WriteBraced(string keyword, Formula expression) =>
        Text(keyword).Text("{").WriteOperand(expression, parenthesised: false).Text("}");

    private FormulaPrinter Write(Pattern pattern)
    {
        DeepStack.Check();
        if (pattern.Expression is { } expression)
        {
            _ =
                expression is Letter { IsComputed: false } || (keepsNames && IsNamed(expression))
                    ? WriteOperand(expression, false)
                    : WriteBraced("", expression);
        }
        foreach ((int index, Pattern part) in pattern.Parts.Index())
        {
            bool parenthesised = part.Kind <= PatternKind.Sequence && part.Kind <= pattern.Kind;
            Text(
                    index == 0 ? ""
                    : pattern.Kind == PatternKind.Choice ? " | "
                    : " "
                )
                .Text(parenthesised ? "(" : "")
                .Write(part)
                .Text(parenthesised ? ")" : "");
        }

        return Text(
            pattern.Kind switch
            {
                PatternKind.Star => "*",
                PatternKind.Plus => "+",
                PatternKind.Optional => "?",
                PatternKind.Repetition when pattern.Times is var (low, high) => low == high ? $"[*{low}]" : $"[*{low}..{high}]",
                PatternKind.Step when pattern.Expression is null => ".",
                _ => "",
            }
        );
    }
}
