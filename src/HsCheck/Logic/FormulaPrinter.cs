using System.Text;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Logic;

/// <summary>Prints formulas in their first spelling, with the fewest parentheses that keep the tree.</summary>
internal sealed class FormulaPrinter
{
    private const int ShortestRepetition = 3;

    private static readonly string[] ConnectiveSpellings = [" <-> ", " -> ", " | ", " & "];
    private static readonly string[] ScopeSpellings = ["", "some", "first", "last"];

    private readonly StringBuilder _text = new();

    public static string Print(Formula formula)
    {
        var printer = new FormulaPrinter();
        printer.Write(formula);
        return printer._text.ToString();
    }

    /// <summary>A letter or a variable as a formula writes it.</summary>
    public static string Spell(string name) =>
        name.Length > 0 && Names.PathLength(name) == name.Length && !Tokens.IsReserved(name) ? name : Names.Quote(name);

    public static string Symbol(Modality modality) =>
        modality.IsBox ? $"[{modality.Relation.Symbol()}]" : $"<{modality.Relation.Symbol()}>";

    private void Write(Formula formula)
    {
        DeepStack.Check();
        switch (formula)
        {
            case Constant constant:
                _text.Append(constant.Value ? "true" : "false");
                break;
            case Letter letter:
                _text.Append(Spell(letter.Name));
                break;
            case Comparison comparison:
                _text
                    .Append(Spell(comparison.Variable))
                    .Append(' ')
                    .Append(comparison.Comparator.Symbol())
                    .Append(' ')
                    .Append(
                        comparison is { MayBeVariable: false, Value.Text: { } text }
                            ? Names.Quote(text)
                            : comparison.Value.Text ?? comparison.Value.ToString()
                    );
                break;
            case StateTest test:
                WriteBraced(ScopeSpellings[(int)test.Scope], test.Expression);
                break;
            case Tally tally:
                if (tally.Expression is null)
                    _text.Append("len");
                else
                    WriteBraced("count", tally.Expression);
                _text.Append(' ').Append(tally.Comparator.Symbol()).Append(' ').Append(tally.Bound);
                break;
            case Match match:
                _text.Append("match(");
                Write(match.Pattern);
                _text.Append(')');
                break;
            case Not not:
                _text.Append('!');
                WriteTightOperand(not.Operand);
                break;
            case Modality modality:
                Write(modality);
                break;
            case Chain chain:
                for (int i = 0; i < chain.Operands.Length; i++)
                {
                    _text.Append(i == 0 ? "" : ConnectiveSpellings[(int)chain.Connective]);
                    WriteOperand(chain.Operands[i], chain.Operands[i] is Chain inner && inner.Connective <= chain.Connective);
                }

                break;
        }
    }

    private void Write(Modality modality)
    {
        int count = 1;
        Formula operand = modality.Operand;
        while (
            operand is Modality { PrintsAsName: false } inner
            && inner.Relation == modality.Relation
            && inner.IsBox == modality.IsBox
        )
        {
            (count, operand) = (count + 1, inner.Operand);
        }

        string symbol = Symbol(modality);
        if (count >= ShortestRepetition)
            _text.Append(symbol).Append('^').Append(count).Append(' ');
        else
            _text.Append(symbol).Append(count == 2 ? symbol : "");
        WriteTightOperand(operand);
    }

    // A comparison needs no parentheses here, but "!len > 1" misleads.
    private void WriteTightOperand(Formula operand) => WriteOperand(operand, operand is Chain or Tally or Comparison);

    private void WriteOperand(Formula operand, bool parenthesised)
    {
        if (operand.PrintsAsName)
        {
            _text.Append(operand.LetName);
            return;
        }

        _text.Append(parenthesised ? "(" : "");
        Write(operand);
        _text.Append(parenthesised ? ")" : "");
    }

    private void WriteBraced(string keyword, Formula expression)
    {
        _text.Append(keyword).Append('{');
        WriteOperand(expression, parenthesised: false);
        _text.Append('}');
    }

    private void Write(Pattern pattern)
    {
        DeepStack.Check();
        if (pattern.Expression is Letter letter)
            _text.Append(Spell(letter.Name));
        else if (pattern.Expression is not null)
            WriteBraced("", pattern.Expression);
        for (int i = 0; i < pattern.Parts.Length; i++)
        {
            Pattern part = pattern.Parts[i];
            bool parenthesised = part.Kind <= PatternKind.Sequence && part.Kind <= pattern.Kind;
            _text
                .Append(
                    i == 0 ? ""
                    : pattern.Kind == PatternKind.Choice ? " | "
                    : " "
                )
                .Append(parenthesised ? "(" : "");
            Write(part);
            _text.Append(parenthesised ? ")" : "");
        }

        _text.Append(
            pattern.Kind switch
            {
                PatternKind.Star => "*",
                PatternKind.Plus => "+",
                PatternKind.Optional => "?",
                PatternKind.Step when pattern.Expression is null => ".",
                _ => "",
            }
        );
    }
}
