@echo off
rem Written by `kit wrapper`. Runs the kit that this project pins, which is kitw.jar beside this script.
setlocal DisableDelayedExpansion
set "KITW_JAVA=java"
if defined JAVA_HOME set "KITW_JAVA=%JAVA_HOME%\bin\java"
if not exist "%~dp0kitw.jar" goto missing
rem cmd reads a script as it goes, and `kitw wrapper` rewrites this one, so a success ends on the same line.
"%KITW_JAVA%" -XX:TieredStopAtLevel=1 -XX:-UsePerfData -jar "%~dp0kitw.jar" %* & if errorlevel 0 if not errorlevel 1 exit /b 0
exit /b %ERRORLEVEL%

:missing
echo kitw: there is no kitw.jar. Check it in with this script; a .gitignore that lists *.jar leaves it out. 1>&2
exit /b 2
