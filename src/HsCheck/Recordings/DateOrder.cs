namespace HsCheck;

/// <summary>The order of the fields in a date such as 03/05/22.</summary>
public enum DateOrder
{
    /// <summary>The day comes first.</summary>
    Dmy,

    /// <summary>The month comes first.</summary>
    Mdy,

    /// <summary>The year comes first, and then the month.</summary>
    Ymd,
}
