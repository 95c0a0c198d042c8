using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Recordings;
using HsCheck.Resources;
using HsCheck.Signatures;

namespace HsCheck.Checking;

/// <summary>
/// Holds a source's types against a spec's declarations. What <c>lint</c> says of the spec is true of a source only if that has no
/// other values, so a narrower type is fine and a wider one an error.
/// </summary>
internal static class DeclaredTypes
{
    /// <exception cref="InputException">A name has a value that its declaration does not allow.</exception>
    public static void Require(IReadOnlyList<Declaration> declarations, Model model, Budget budget)
    {
        Vocabulary? names = declarations is [] ? null : model.Vocabulary(budget);
        foreach (Declaration declared in declarations)
        {
            (bool isLetter, string? variable) = (names!.HasLetter(declared.Name), names.FindVariable(declared.Name));
            if (
                isLetter
                    ? !declared.IsBoolean && !(model.Source.IsCircuit && declared.Allows(0) && declared.Allows(1))
                    : variable is not null && declared.IsBoolean
            )
            {
                throw Mismatch(declared, isLetter ? "in the model it is a Boolean" : "in the model it is no Boolean");
            }

            // A definition has no type, and the values that it takes would need a search.
            if (isLetter || variable is null || !(names.HasType(variable) || model.Native == Representation.Listed))
                continue;
            foreach (Value value in ValuesOf(names, variable, declared).Where(value => !Allows(declared, value)).Take(1))
                throw Mismatch(declared, $"in the model it can be {value.Text ?? $"{value}"}");
        }
    }

    /// <inheritdoc cref="Require(IReadOnlyList{Declaration}, Model, Budget)"/>
    public static void Require(IReadOnlyList<Declaration> declarations, RecordedRun recording)
    {
        foreach (Declaration declared in declarations)
        {
            if (
                recording.Headings.Find(declared.Name, declared.Origin.Error) is not { } heading
                || !recording.Columns.TryGetValue(heading.Key, out Column? column)
            )
            {
                continue;
            }

            for (int row = 0; row < recording.Count; row++)
            {
                if (!column.Missing.Contains(row) && !Allows(declared, column, row))
                    throw Mismatch(declared, $"in row {recording.NumberOf(row)} it is {Names.Cut(column.TextAt(row)!, 80)}");
            }
        }
    }

    /// <summary>Of a range the model gives the ends, and a list may also lack a number between those.</summary>
    private static IEnumerable<Value> ValuesOf(Vocabulary names, string variable, Declaration declared) =>
        names
            .ValuesOf(variable)
            .Concat(
                from member in declared.Members ?? []
                where member.Text is null
                let next = Value.Of(member.Number + 1)
                where names.MayTake(variable, next)
                select next
            );

    private static bool Allows(Declaration declared, Value value) =>
        declared.Allows(value)
        || (
            value.Text is { } text
            && text.TrimStart('-') is var digits
            && digits.Length > 0
            && TimeAmount.NumberLength(digits) == digits.Length
            && declared.Allows(Rational.Parse(text))
        );

    private static bool Allows(Declaration declared, Column column, int row) =>
        column.Type == ColumnType.Text ? Allows(declared, Value.Of(column.TextAt(row)!))
        : declared.IsBoolean ? column.Values[row] == 0 || column.Values[row] == 1
        : declared.Allows(column.Values[row]);

    private static InputException Mismatch(Declaration declared, string fact) =>
        declared.Origin.Error($"{Names.Cite(declared.Name)} is declared as {Names.Cut(declared.Type, 200)}, but {fact}");
}
