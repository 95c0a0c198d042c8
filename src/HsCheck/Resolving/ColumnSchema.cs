using System.Numerics;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Resolving;

/// <summary>The columns of a recording. Their types are those of the whole file, so all its cases read a formula alike.</summary>
internal sealed class ColumnSchema(RecordedRun recording) : Schema
{
    public override bool IsTyped => true;

    public override IEnumerable<string> Spellings => recording.Headings.Spellings;

    public override Variable? Find(WrittenName written) =>
        recording.Find(written.Name, written.Origin.Error) is { } column
            ? new Variable(written.Name, 1, !column.IsWhole, IsText: column.Type is ColumnType.Text or ColumnType.Empty)
            {
                HasDates = column.Dates is not null,
            }
            : null;

    public override bool HasLetter(WrittenName written) => Find(written) is not null;

    public override bool MayTake(Variable variable, Value value) => ColumnOf(variable).Texts.Contains(value.Text);

    public override bool MayLack(Variable variable) => !ColumnOf(variable).Missing.IsEmpty;

    public override IEnumerable<string> TextsOf(Variable variable) => ColumnOf(variable).Texts;

    public override BitRange? BitsOf(Variable variable) =>
        recording.Headings.Find(variable.Name, cause => new InputException(cause))?.Bits;

    public override string WhyNoDates(Variable variable) =>
        ColumnOf(variable).WhyNoDates
        ?? "has numbers; if those spell dates, make it the time with --timestamps and --time-format";

    /// <summary>A number may be spelt as any cell may.</summary>
    public override Operand? ConstantOf(Reference written) =>
        ColumnBuilder.TruthOf(written.Name) is { } truth
            ? new Numeral(written.Origin, truth ? 1 : 0, written.Name, isDecimal: false)
        : NumberText.Read(written.Name, DecimalMark.Point) is var (digits, places)
            ? new Numeral(written.Origin, new Rational(digits, BigInteger.Pow(10, places)), written.Name, isDecimal: places > 0)
        : Infinity.SignOf(written.Name) is { } sign
            ? new Numeral(written.Origin, sign * Infinity.Value, written.Name, isDecimal: false)
        : null;

    public override Warning? OnValue(Variable variable, Value value) =>
        value.Text is { } text && ColumnOf(variable) is { Type: ColumnType.Text } column && !MayTake(variable, value)
            ? new Warning(
                WarningCodes.UnknownValue,
                $"{Names.Cite(column.Name)} never takes the value {Names.Cite(text)}{Suggestions.DidYouMean(text, column.Texts)}"
            )
            : null;

    public override InputException Unknown(WrittenName written, bool asLetter, bool isComputed) =>
        written.Origin.Error(WrittenName.InsideSmv(written.Name) is null ? recording.Headings.Unknown(written.Name) : NeedsSmv);

    private Column ColumnOf(Variable variable) => recording[variable.Name];
}
