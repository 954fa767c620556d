@echo off
echo Setting up
