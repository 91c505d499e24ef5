@echo off
rem Starts lang with the JVM options that it needs.
rem A package has this same script under its own name. Its runtime is its Java, and lib\program marks a program.
setlocal DisableDelayedExpansion
set "LANG_HOME=%~dp0.."
set "LANG_NAME=%~n0"
set "JAVA=java"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%LANG_HOME%\runtime\bin\java.exe" set "JAVA=%LANG_HOME%\runtime\bin\java.exe"

"%JAVA%" -version >nul 2>&1
if errorlevel 1 goto missing
rem A package's own runtime is new enough, and has too few modules to be asked.
if exist "%LANG_HOME%\runtime\bin\java.exe" goto options
rem Java 17 has the first of these, and only later ones have the second.
"%JAVA%" --describe-module jdk.random >nul 2>&1
if errorlevel 1 "%JAVA%" --finalization=enabled -version >nul 2>&1
if errorlevel 1 goto old

:options
set "COLLECTOR=-XX:+UseSerialGC -XX:+UseCondCardMark"
set "LIMIT=-XX:MaxRAMPercentage=50 -XX:ErgoHeapSizeLimit=3g"
set "SIZES=-XX:InitialRAMPercentage=3 -XX:MinHeapFreeRatio=65"

rem The user's settings win. Most would by coming later, but the JVM stops at two that conflict.
set "OWN=. %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %LANG_JAVA_OPTIONS% %_JAVA_OPTIONS% "
set "OWN=%OWN:"=%"
if not "%OWN:GC =%"=="%OWN%" set "COLLECTOR="
if not "%OWN:RAMPercentage=%"=="%OWN%" set "LIMIT="
if not "%OWN:Heap=%"=="%OWN%" set "SIZES="

rem The heap's limit must be known before the JVM starts. Options end at the first operand.
if exist "%LANG_HOME%\lib\program" goto run
if "%~1"=="run" shift
:scan
set "WORD=%~1"
if not defined WORD goto run
if "%WORD%"=="--" goto run
if not "%WORD:~0,1%"=="-" goto run
if "%WORD%"=="--max-memory" goto memory
if "%WORD%"=="--profile" set "SIZES=%SIZES% -XX:+UnlockDiagnosticVMOptions -XX:+DebugNonSafepoints -XX:FlightRecorderOptions=stackdepth=2048"
if not "%WORD%"=="--no-warnings" shift
shift
goto scan

:memory
set "SIZE=%~2"
set "SIZE=%SIZE:b=%"
set "SIZE=%SIZE:i=%"
set "LIMIT=-Xmx%SIZE% -Dlang.memory=%SIZE%"

:run
"%JAVA%" -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -XX:StackReservedPages=0 -XX:-ClipInlining -XX:FreqInlineSize=600 -XX:Tier3BackEdgeThreshold=8000 %COLLECTOR% %LIMIT% %SIZES% "-Dlang.home=%LANG_HOME%" %LANG_JAVA_OPTIONS% -jar "%LANG_HOME%\lib\lang.jar" %*
exit /b %ERRORLEVEL%

rem The name is expanded late, after the line is parsed, so that it stays text.
:missing
setlocal EnableDelayedExpansion
echo error: !LANG_NAME! needs Java 17 or later, and found none that starts on PATH or in JAVA_HOME 1>&2
exit /b 2

:old
setlocal EnableDelayedExpansion
echo error: !LANG_NAME! needs Java 17 or later, but this Java is older 1>&2
exit /b 2
