@echo off
rem Written by `kit wrapper`. Runs the kit that this project pins, and downloads it the first time.
setlocal DisableDelayedExpansion
set "KITW_URL=@URL@"
set "KITW_SHA256=@SHA256@"
set "KITW_IN_REPOSITORY=@IN_REPOSITORY@"

set "KITW_JAVA=java"
if defined JAVA_HOME set "KITW_JAVA=%JAVA_HOME%\bin\java"
set "KITW_HOME=%USERPROFILE%\.kit"
if defined KIT_HOME set "KITW_HOME=%KIT_HOME%"
set "KITW_JAR=%KITW_HOME%\wrapper\%KITW_SHA256%\kit.jar"
if exist "%KITW_JAR%" goto run

rem A mirror may stand in for the address: the sum decides what runs.
if defined KIT_WRAPPER_URL set "KITW_URL=%KIT_WRAPPER_URL%"
echo Fetching kit 1>&2
powershell -NoProfile -NonInteractive -Command ^
  "$ErrorActionPreference = 'Stop';" ^
  "$partial = $env:KITW_JAR + '.' + $PID;" ^
  "function SumOf($file) { [BitConverter]::ToString([Security.Cryptography.SHA256]::Create().ComputeHash([IO.File]::ReadAllBytes($file))).Replace('-', '').ToLower() };" ^
  "try {" ^
  "  [void][IO.Directory]::CreateDirectory((Split-Path $env:KITW_JAR));" ^
  "  $local = $env:USERPROFILE + '/.m2/repository/' + $env:KITW_IN_REPOSITORY;" ^
  "  if ([IO.File]::Exists($local) -and (SumOf $local) -eq $env:KITW_SHA256) { [IO.File]::Copy($local, $partial) }" ^
  "  else { (New-Object Net.WebClient).DownloadFile($env:KITW_URL, $partial) };" ^
  "  $found = SumOf $partial;" ^
  "  if ($found -ne $env:KITW_SHA256) { throw ('the download has SHA-256 ' + $found + ', and this project pins ' + $env:KITW_SHA256 + '. It was not run.') };" ^
  "  Move-Item -Force -LiteralPath $partial -Destination $env:KITW_JAR" ^
  "} catch { [Console]::Error.WriteLine('kitw: ' + $_); [IO.File]::Delete($partial); exit 2 }"
if not exist "%KITW_JAR%" exit /b 2

:run
rem cmd reads a script as it goes, and `kitw wrapper` rewrites this one, so a success ends on the same line.
"%KITW_JAVA%" -XX:TieredStopAtLevel=1 -XX:-UsePerfData -jar "%KITW_JAR%" %* & if errorlevel 0 if not errorlevel 1 exit /b 0
exit /b %ERRORLEVEL%
