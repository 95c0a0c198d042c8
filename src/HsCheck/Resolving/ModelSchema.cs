using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Resolving;

/// <summary>The letters and variables of a model.</summary>
/// <param name="model">The model.</param>
/// <param name="policy">Unless it is to refuse them, deadlocks have a letter.</param>
/// <param name="budget">The limits.</param>
internal sealed class ModelSchema(Model model, DeadlockPolicy policy, Budget budget) : Schema
{
    public override bool IsTyped => false;

    public override IEnumerable<string> Spellings => model.Names;

    private Vocabulary Vocabulary => field ??= model.Vocabulary(budget);

    private IEnumerable<string> Letters =>
        Vocabulary.Letters.Union(policy == DeadlockPolicy.Error ? [] : [Structure.DeadlockLetter]);

    public static string Quoting(string name) =>
        $"write the model's name {Names.Cite(name)} in double quotes: {Names.Quote(name)}";

    public override Variable? Find(WrittenName written) =>
        Vocabulary.FindVariable(written.Name) is { } name && Vocabulary.ScaleOf(name) is var scale
            ? new Variable(name, scale, scale > 1)
            : null;

    public override bool HasLetter(WrittenName written) =>
        Vocabulary.HasLetter(written.Name) || (written.Name == Structure.DeadlockLetter && policy != DeadlockPolicy.Error);

    public override bool MayTake(Variable variable, Value value) => Vocabulary.MayTake(variable.Name, value);

    public override bool HasText(Variable variable) => TextOf(variable) is not null;

    public override IEnumerable<string> TextsOf(Variable variable) =>
        Vocabulary.ValuesOf(variable.Name).Select(value => value.Text).OfType<string>();

    public override Value[]? TypeOf(Variable variable) =>
        Vocabulary.HasType(variable.Name)
        && Vocabulary.ValuesOf(variable.Name).ToArray() is var values
        && Array.TrueForAll(values, IsExact)
            ? values
            : null;

    public override BitRange? BitsOf(Variable variable) =>
        model.Source.Design?.Wires.FirstOrDefault(wire => wire.Name == variable.Name) is { } declared
            ? new BitRange(declared.Left, declared.Right)
            : Vocabulary.BitsOf(variable.Name);

    public override Operand? ConstantOf(Reference written) => Vocabulary.LiteralOf(written);

    public override Warning? OnValue(Variable variable, Value value)
    {
        if (MayTake(variable, value))
            return null;
        Value[] values = [.. Vocabulary.ValuesOf(variable.Name)];
        budget.Spend(values.Length);
        string nearest =
            value.Text is null && values.Length > 0 && values.All(each => each.Text is null)
                ? values.MinBy(each => Int128.Abs((Int128)each.Number - value.Number)).ToString()
                : Suggestions.Nearest(value.ToString(), values.Select(each => each.ToString())) ?? "a number";
        return new Warning(
            WarningCodes.UnknownValue,
            $"{Names.Cite(variable.Name)} never takes the value {Names.Cut(value.ToString(), 80)}; did you mean {Names.Cut(nearest, 200)}?"
        );
    }

    public override InputException Unknown(WrittenName written, bool asLetter, bool isComputed)
    {
        (string name, string cited) = (written.Name, Names.Cite(written.Name));
        if (asLetter && Vocabulary.FindVariable(name) is { } variable)
        {
            string example =
                $"{(isComputed ? name : FormulaPrinter.Spell(name))} = {Vocabulary.ValuesOf(variable).FirstOrDefault()}";
            string bitwise = model.Source.Format == ModelFormat.Smv && !isComputed ? "; SMV's own operators go in smv(…)" : "";
            return written.Origin.Error($"{cited} is a variable, not a letter; compare it, as in {{{example}}}{bitwise}");
        }

        string unknown = $"unknown {(asLetter ? "letter" : "variable")} {cited}";
        return written.Origin.Error(
            WrittenName.InsideSmv(name) is not null ? NeedsSmv
            : Vocabulary.LongerName(written) is { } longer ? $"{unknown}; {Quoting(longer)}"
            : asLetter ? unknown + LetterHint(name)
            : Vocabulary.HasLetter(name) ? $"{cited} is a letter, not a variable; write it without a comparison"
            : unknown + VariableHint(name)
        );
    }

    public override void RequireNumber(Reference name, MeasureKind measure)
    {
        Variable? variable = Find(new WrittenName(name.Name, name.Origin));
        string? text = variable is null ? null : TextOf(variable);
        if (text is null && (variable is not null || !Vocabulary.HasLetter(name.Name)))
            return;

        // A Boolean counts where it is true. Of any other text, one value is only an example.
        bool isLetter = Vocabulary.HasLetter(name.Name);
        string counted = $"count{{{FormulaPrinter.Spell(name.Name)}{(isLetter ? "" : $" = {Value.Of(text!)}")}}}";
        string cause = isLetter ? "is a letter" : $"takes the value {Names.Cite(text!)}";
        string cure =
            measure == MeasureKind.Avg
                ? $"for the share of such states, write share{counted["count".Length..]}"
                : $"to count states, write {counted}";
        throw name.Origin.Error($"{measure.Spelling()} needs integers, but {Names.Cite(name.Name)} {cause}; {cure}");
    }

    /// <summary>The end of a wide word is no 64-bit integer.</summary>
    private static bool IsExact(Value value) =>
        value is { Text: null or not [>= '0' and <= '9' or '-', ..], Number: not (long.MinValue or long.MaxValue) };

    private string? TextOf(Variable variable) =>
        variable.HasDecimals || Vocabulary.BitsOf(variable.Name) is not null ? null : TextsOf(variable).FirstOrDefault();

    private string LetterHint(string name) =>
        name == Structure.DeadlockLetter ? "; it exists only with --deadlocks loop or keep"
        : model is ListedModel { Source.HasOpaqueNames: false } listed && listed.StateNames.Find(name) >= 0
            ? $"; that is a state's name, and formulas speak of letters{Suggestions.DidYouMean(name, Letters)}"
        : Letters.Any() ? Suggestions.DidYouMean(name, Letters)
        : "; the model has no letters";

    private string VariableHint(string name)
    {
        bool goesOn = Vocabulary.Variables.Any(variable => variable.StartsWith(name + "-", StringComparison.Ordinal));
        return Vocabulary.Variables.Any()
            ? Suggestions.DidYouMean(name, Vocabulary.Variables) + (goesOn ? " A name with '-' goes in double quotes." : "")
            : "; the model has no variables";
    }
}
