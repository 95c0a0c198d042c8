using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Logic.Parsing;
using HsCheck.Resources;

namespace HsCheck;

/// <summary>
/// A formula of HS, CTL or LTL as it was written. It is immutable, and can be checked against any number of models.
/// </summary>
public abstract class Formula
{
    private protected Formula(Origin origin, params Formula[] operands)
    {
        Origin = origin;
        Operands = operands;
        foreach (Formula operand in operands)
        {
            Depth = Math.Max(Depth, operand.Depth + 1);
            PrintedNodes += operand.PrintsAsName ? 1 : operand.PrintedNodes;
        }

        if (Depth > Limits.Nesting)
            throw origin.Error(TooDeep);
    }

    internal static string TooDeep => $"the formula nests deeper than the limit of {Limits.Nesting} levels";

    internal Origin Origin { get; }

    /// <summary>The subformulas, or an atom's state expressions. A <c>let</c> makes several formulas share one.</summary>
    internal Formula[] Operands { get; }

    internal int Depth { get; }

    internal long PrintedNodes { get; } = 1;

    /// <summary>The name that a spec's <c>let</c> gave this formula.</summary>
    internal string? LetName { get; set; }

    internal bool PrintsAsName => LetName is not null && PrintedNodes > Limits.ExpandedLetNodes;

    internal abstract Shape Shape { get; }

    /// <summary>Its logic. A formula with no operator of any is HS.</summary>
    internal Language Language => Shape.Languages == Language.None ? Language.Hs : Shape.Languages;

    /// <summary>The formula as people read it: with <c>let</c> names and quantifiers as they were written.</summary>
    internal string Brief => LetName ?? Opened;

    /// <summary>The same, but one level below its own name.</summary>
    internal string Opened => DeepStack.Run(() => FormulaPrinter.Print(this, keepsNames: true));

    /// <summary>Parses a formula.</summary>
    /// <exception cref="InputException">The text is no formula.</exception>
    public static Formula Parse(string text)
    {
        var source = new SourceText("<formula>", text);
        return FormulaParser.Read(source, parser => parser.ParseFormula(source.Text, 0));
    }

    /// <summary>Parses a state expression, as it would stand between braces. Fairness conditions are of this kind.</summary>
    /// <exception cref="InputException">The text is no state expression.</exception>
    public static Formula ParseState(string text)
    {
        var source = new SourceText("<state expression>", text);
        return new FormulaParser(source).ParseState(source.Text, 0);
    }

    /// <summary>The formula in its standard spelling, which parses back to the same tree.</summary>
    public override string ToString() => DeepStack.Run(() => FormulaPrinter.Print(this));

    /// <summary>This formula and those below it, each once, in the order of the text.</summary>
    internal IEnumerable<Formula> Nodes(bool intoAtoms)
    {
        var seen = new HashSet<Formula>((int)Math.Min(PrintedNodes, 256), ReferenceEqualityComparer.Instance);
        var pending = new Stack<Formula>();
        pending.Push(this);
        while (pending.TryPop(out Formula? node))
        {
            if (!seen.Add(node))
                continue;
            yield return node;
            for (int i = node.Operands.Length - 1; i >= 0 && (intoAtoms || node is not Atom); i--)
                pending.Push(node.Operands[i]);
        }
    }

    /// <summary>The same operator on other operands.</summary>
    internal abstract Formula With(Formula[] others);
}
