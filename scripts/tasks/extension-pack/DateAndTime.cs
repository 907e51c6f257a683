extern alias Real;

using System;
using System.Globalization;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace MSBuild.ExtensionPack.Framework;

// xbuild cannot fill a DateTime parameter, so this converts the two dates as MSBuild does and calls the real task.
public class DateAndTime : Task
{
    public string TaskAction { get; set; }
    public string Start { get; set; }
    public string End { get; set; }
    public string Format { get; set; }
    public double Value { get; set; }
    public bool UseUtc { get; set; }
    [Output] public string Result { get; set; }
    [Output] public bool BoolResult { get; set; }

    public override bool Execute()
    {
        var real = new Real::MSBuild.ExtensionPack.Framework.DateAndTime
        {
            BuildEngine = BuildEngine,
            TaskAction = TaskAction,
            Start = Convert.ToDateTime(Start, CultureInfo.InvariantCulture),
            End = Convert.ToDateTime(End, CultureInfo.InvariantCulture),
            Format = Format,
            Value = Value,
            UseUtc = UseUtc,
        };
        bool succeeded = real.Execute();
        Result = real.Result;
        BoolResult = real.BoolResult;
        return succeeded;
    }
}
